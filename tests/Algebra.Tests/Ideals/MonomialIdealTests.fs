module Algebra.Tests.MonomialIdealTests

open System
open System.Threading
open Expecto
open Rationals
open Polytropes.Algebra
open Algebra.Tests.Sample

let private ringOf (count: int) : PolynomialRing =
    PolynomialRing [| for k in 1..count -> $"x{k}" |]

let private idealOf (ring: PolynomialRing) (generators: string list) : MonomialIdeal =
    MonomialIdeal(ring, List.map ring.Parse generators)

let private sample (random: Random) (count: int) : int[] list * MonomialIdeal =
    let ring = ringOf count

    let generators =
        List.init (random.Next 9) (fun _ -> exponents random count 5)
        |> List.filter (fun e -> Array.sum e > 0)

    generators, MonomialIdeal(ring, [ for e in generators -> ring.Term(Rational.One, e) ])

[<Tests>]
let tests =
    testList
        "monomial ideals"
        [ test "generators are minimal, monic and ordered" {
              let ideal = idealOf (ringOf 2) [ "x2^2"; "0"; "x1^3*x2"; "3*x1^2*x2"; "x2^2" ]
              expectText "ideal(x1^2*x2, x2^2)" ideal
              expectText "(-t^3 + t + 1)/(1 - t)" (ideal.HilbertSeries())
              Expect.equal ideal (idealOf (ringOf 2) [ "x1^2*x2"; "x2^2" ]) "equality"
              Expect.isTrue (ideal.Contains(ideal.Ring.Parse "x2^3 - x1^2*x2")) "a member"
              Expect.isFalse (ideal.Contains(ideal.Ring.Parse "x2^3 - x1*x2")) "not a member"
              expectRefusal "infinitely many" (fun () -> ideal.StandardMonomials())
              expectRefusal "not a monomial" (fun () -> idealOf (ringOf 2) [ "x1 + x2" ])
          }
          test "the zero ideal and the whole ring" {
              let zero, whole = idealOf (ringOf 2) [], idealOf (ringOf 2) [ "x1"; "1" ]
              Expect.equal (zero.Dimension(), whole.Dimension()) (2, -1) "dimensions"
              Expect.sequenceEqual (zero.MinimalPrimes()) [ zero ] "the zero ideal is prime"
              Expect.isEmpty (whole.MinimalPrimes()) "no primes"
              Expect.isEmpty (whole.StandardMonomials()) "no monomials"
          }
          seeded "minimal primes and dimension agree with trying every set of variables" 200 (fun random ->
              let generators, ideal = sample random 6

              let members set =
                  List.filter (fun k -> set >>> k &&& 1 = 1) [ 0..5 ]

              let covers set =
                  generators
                  |> List.forall (fun e -> members set |> List.exists (fun k -> e[k] > 0))

              let isMinimal set =
                  covers set
                  && members set |> List.forall (fun k -> not (covers (set ^^^ (1 <<< k))))

              let primes = List.filter isMinimal [ 0..63 ] |> List.map members |> List.sort

              let expected =
                  [ for prime in primes -> MonomialIdeal(ideal.Ring, [ for k in prime -> ideal.Ring.Variable k ]) ]

              Expect.sequenceEqual (ideal.MinimalPrimes()) expected "primes"
              Expect.equal (ideal.Dimension()) (6 - List.min (List.map List.length primes)) "dimension")
          seeded "standard monomials and the Hilbert series agree with trying every monomial" 100 (fun random ->
              let generators, ideal = sample random 4
              let series = ideal.HilbertSeries()

              let mutable counts =
                  Array.append (series.Numerator.Coefficients() |> Array.map _.Numerator) (Array.create 9 0I)

              for _ in 1 .. series.Dimension do
                  counts <- Array.tail (Array.scan (+) 0I counts)

              for degree in 0..8 do
                  let outside (term: Term) =
                      generators |> List.forall (fun e -> Seq.exists2 (>) e term.Monomial.Exponents)

                  let expected =
                      (ideal.Ring.Parse "x1 + x2 + x3 + x4" ** degree).Terms
                      |> Seq.filter outside
                      |> Seq.map _.Monomial

                  Expect.sequenceEqual (ideal.StandardMonomials degree) expected "monomials"
                  Expect.equal counts[degree] (bigint (Seq.length expected)) "series")
          test "large exponents and many variables stay cheap" {
              let box = idealOf (ringOf 2) [ "x1^70000"; "x2^2"; "x1^69999*x2" ]
              Expect.equal (box.HilbertSeries().Degree, box.StandardMonomials().Count) (139999I, 139999) "the count"
              let pairs = idealOf (ringOf 400) [ for k in 1..200 -> $"x{2 * k - 1}*x{2 * k}" ]
              Expect.equal (pairs.Dimension(), pairs.HilbertSeries().Degree) (200, 2I ** 200) "a complete intersection"
              expectRefusal "--unlimited" (fun () -> pairs.MinimalPrimes())
              expectRefusal "--unlimited" (fun () -> pairs.StandardMonomials 6)

              Expect.throwsT<OperationCanceledException>
                  (fun () -> pairs.MinimalPrimes(null, CancellationToken true) |> ignore)
                  "cancelled"
          } ]
