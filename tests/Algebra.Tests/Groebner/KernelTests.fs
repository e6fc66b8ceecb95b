module Algebra.Tests.KernelTests

#nowarn "9"

open System
open System.Numerics
open System.Runtime.Intrinsics.X86
open System.Threading
open Expecto
open Microsoft.FSharp.NativeInterop
open Polytropes.Algebra
open Polytropes.Algebra.Groebner
open Algebra.Tests.Sample
open Algebra.Tests.Textbook

/// Large primes leave the least room for delayed reduction, the more so if 2^32 mod p is near p/2, as for 1717986917.
let private primes: int[] =
    [| 2; 3; 251; 32003; 1073741827; 1717986917; 2147483647 |]

let private require (instructions: InstructionSet) : unit =
    if
        (instructions = InstructionSet.Vector512 && not Avx512F.IsSupported)
        || (instructions = InstructionSet.Vector256 && not Avx2.IsSupported)
    then
        skiptest "the processor lacks these instructions"

let private subtractsExactly (instructions: InstructionSet) (random: Random) : unit =
    require instructions
    let field = Residues primes[random.Next primes.Length]
    let rows, columns = random.Next(1, 90), random.Next(1, 6)

    // Products that are all as large as can be and of one sign find any overflow.
    let kind = random.Next 3

    let residue (sign: int64) =
        field.Balance(
            if kind = 0 then
                random.NextInt64()
            else
                sign * int64 (field.Prime / 2)
        )

    let vectors = Array.init (rows * Lane.Count) (fun _ -> residue 1L)

    let scalars =
        Array.init rows (fun _ -> Array.init (columns + 2) (fun _ -> residue (if kind = 1 then 1L else -1L)))

    let targets = Array.randomShuffleWith random [| 0 .. columns - 1 |]
    use scratch = new Scratch()

    let pin (array: int[]) : nativeptr<int> =
        NativePtr.ofNativeInt (scratch.Pin array)

    let sums = scratch.ZeroSums columns
    let lanes = Lanes(field, instructions)

    let block =
        { Vectors = pin vectors
          Scalars = NativePtr.ofNativeInt (scratch.Pin(scalars |> Array.map (fun run -> scratch.Pin run)))
          Rows = rows
          Position = 2
          Targets = pin targets
          Columns = columns }

    lanes.Subtract(&block, sums)
    lanes.Subtract(&block, sums)

    for column in 0 .. columns - 1 do
        let addend = Array.init Lane.Count (fun _ -> residue 1L)
        let actual: int[] = Array.zeroCreate Lane.Count

        let product lane row =
            BigInteger(2L * int64 vectors[row * Lane.Count + lane] * int64 (scalars[row].[column + 2]))

        let expected =
            addend
            |> Array.mapi (fun lane start -> field.Of(BigInteger start - Seq.sum (Seq.init rows (product lane))))

        let nonZero =
            lanes.Settle(NativePtr.add sums (targets[column] * Lane.Count), pin addend, pin actual)

        Expect.equal (actual, nonZero) (expected, Array.exists ((<>) 0) expected) $"residues modulo {field.Prime}"

let private workspaceFor (ring: PolynomialRing) : Workspace * Ranking =
    let table = MonomialTable(ring.Variables.Count + 1, 8)
    Workspace(table, ComputeOptions 2, CancellationToken.None), Strategy.ranking table ring.Order

let private pack (workspace: Workspace) (encoding: IEncoding<'T>) (polynomials: seq<Polynomial>) : Packed<'T>[] =
    [| for polynomial in polynomials -> Packing.pack (workspace.Table, encoding) false (monic polynomial).TermList |]

let private blocksAgreeWithRows (instructions: InstructionSet) (prime: int) : unit =
    require instructions
    let ring = ringOf 7 prime TermOrder.Grevlex
    let workspace, ranking = workspaceFor ring
    let encoding = ResidueEncoding prime

    let generators =
        pack workspace encoding (if prime = 2 then cyclic ring else katsura ring)

    let dividends =
        [| for power in 0..6 -> ring.Parse($"(x0 + x3 - x6 + 1)^{power}") |]
        |> Array.append [| ring.Zero |]

    let quotients =
        dividends
        |> Array.map (fun dividend -> Packing.pack (workspace.Table, encoding) true dividend.TermList)

    let results (reduction: IRowReduction<int>) : Polynomial[] =
        let basis = F4.basis (workspace, ranking, reduction) 7L generators

        Array.append basis (F4.normalForms (workspace, ranking, reduction) basis quotients)
        |> Array.map (Packing.unpack (workspace.Table, encoding) ring)

    let plain = results (SparseReduction<int, Residues>(workspace, Residues prime))

    for probabilistic in [ false; true ] do
        Expect.equal
            (results (BlockReduction(workspace, Lanes(Residues prime, instructions), 2, probabilistic)))
            plain
            "results"

/// Matrices of very different sizes follow each other, so the table grows and shrinks.
let private columnsNameProducts (random: Random) : unit =
    let variables = random.Next(1, 40)
    let table = MonomialTable(variables, 8 <<< random.Next 3)
    let columns = ColumnTable table

    let monomial (_: int) : int =
        table.Product(table.Power(random.Next variables, random.NextInt64 9L), table.Power(random.Next variables, 1L))

    for _ in 1..4 do
        let others = Array.init (random.Next(1 <<< random.Next 9)) monomial
        let found: int[] = Array.zeroCreate others.Length
        let met = Collections.Generic.Dictionary<int, int>()

        for multiplier in Array.init 12 monomial do
            columns.Products(multiplier, ReadOnlySpan others, Span found)

            let expected =
                [| for other in others do
                       let product = table.Product(multiplier, other)
                       met.TryAdd(product, met.Count) |> ignore
                       met[product] |]

            Expect.equal found expected "columns are numbered as they are met"

        Expect.equal
            (columns.Monomials.ToArray())
            (Array.sortBy (fun key -> met[key]) (Seq.toArray met.Keys))
            "monomials"

        columns.Clear()

let private kernels: Test list =
    [ seeded "a column stands for one product" 100 columnsNameProducts

      for instructions in Enum.GetValues<InstructionSet>() do
          seeded $"{instructions} subtracts products exactly" 150 (subtractsExactly instructions)

          test $"{instructions} blocks reduce as single rows do" {
              for prime in [ 2; 7; 2147483647 ] do
                  blocksAgreeWithRows instructions prime
          } ]

let private proofs: Test list =
    [ test "the check accepts a basis, and nothing near it" {
          let ring = ringOf 5 0 TermOrder.Grevlex
          let basis = List.ofSeq (GroebnerBasis.Compute(ring, katsura ring).Polynomials)

          let passes (candidate: Polynomial list) (generators: Polynomial list) : bool =
              let workspace, ranking = workspaceFor ring
              let pack = pack workspace (IntegerEncoding())
              Proof.reducesToZero (workspace, ranking) Int64.MaxValue (pack candidate) (pack generators)

          Expect.isTrue (passes basis (katsura ring)) "the basis"
          Expect.isFalse (passes basis [ ring.Parse "x4^2" ]) "a generator outside the ideal"

          for index in 1 .. basis.Length - 1 do
              Expect.isFalse (passes (List.removeAt index basis) (katsura ring)) "an element is missing"
              Expect.isFalse (passes (List.updateAt index (basis[index] + 1) basis) []) "a coefficient is off"
      }

      seeded "no remainder is longer than the bound that the check relies on" 60 (fun random ->
          let ring = ringOf 3 0 (order random 3)

          let nonZero terms degree =
              polynomial random ring terms degree * BigInteger(random.NextInt64 1000L)
              + ring.Parse "7*x0*x2 + 1/3"

          let workspace, ranking = workspaceFor ring

          let all =
              pack workspace (IntegerEncoding()) [ nonZero 3 2; nonZero 3 2; nonZero 5 6 ]

          let sources = Sources all
          let preprocessing = SymbolicPreprocessing(workspace, ranking, sources.Shapes)
          preprocessing.AddLower 2
          let matrix = preprocessing.Finish(F4.reducersOf workspace.Table all[..1])

          let lengths =
              sources.Coefficients[..2]
              |> Array.map (Array.map (fun value -> int ((abs value).GetBitLength())))

          // Elimination with fractions, written out.
          let values = Array.create matrix.Columns Rationals.Rational.Zero

          let add (factor: Rationals.Rational) (row: Row) =
              for index, value in Array.indexed sources.Coefficients[row.Source] do
                  let column =
                      if index = 0 then
                          row.Lead
                      else
                          matrix.Entries[row.First + index - 1]

                  values[column] <- (values[column] + factor * Rationals.Rational value).CanonicalForm

          add Rationals.Rational.One matrix.Lower[0]

          for row in matrix.Upper |> Array.sortBy _.Lead do
              add
                  (-values[row.Lead]
                   / Rationals.Rational(Array.head sources.Coefficients[row.Source]))
                  row

          let longest =
              values
              |> Array.map (fun value -> (abs value.Numerator).GetBitLength())
              |> Array.max

          Expect.isLessThanOrEqual longest (Proof.remainderBits matrix sources.Coefficients lengths) "bits")

      test "unlucky primes are found, wherever they come" {
          let ring = ringOf 3 0 TermOrder.Grevlex
          let supply () = PrimeSupply([||], [||])

          let first =
              let primes = supply () in Array.init 12 (fun _ -> BigInteger(primes.Next().Prime))

          for unlucky in [ first[..0]; first[1..1]; first[..3]; first[2..]; first ] do
              let n = Array.reduce (*) unlucky

              // Modulo those primes the rank falls, a leading term changes, or a term vanishes.
              for texts in
                  [ [ "x0 + x1"; $"x0 + (1 + {n})*x1" ]
                    [ "x0 + x1"; $"x0 + (1 + {n})*x1 + x2" ]
                    [ $"x0^2 + {n}*x1*x2"; "x0*x1 - x2^2" ] ] do
                  // Without the proof, a long run of unlucky primes would be believed.
                  for lift in
                      Multimodular.provenBasis
                      :: (if unlucky.Length = 1 then
                              [ Multimodular.likelyBasis ]
                          else
                              []) do
                      let generators = List.map ring.Parse texts
                      let workspace, ranking = workspaceFor ring

                      let basis =
                          lift
                              (workspace, ranking, supply ())
                              Int64.MaxValue
                              (pack workspace (IntegerEncoding()) generators)

                      let actual =
                          [ for element in basis ->
                                string (Packing.unpack (workspace.Table, IntegerEncoding()) ring element) ]

                      Expect.equal (set actual) (set (List.map string (buchberger generators))) $"%A{texts}"
      } ]

[<Tests>]
let tests = testList "Gröbner kernels and proofs" (kernels @ proofs)
