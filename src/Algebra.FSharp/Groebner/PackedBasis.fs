namespace Polytropes.Algebra.Groebner

open System
open System.Buffers
open System.Numerics
open System.Threading
open Polytropes.Algebra

/// A reduced basis, whatever its coefficients are. It never changes, and makes its polynomials when asked.
type internal IPackedBasis =
    abstract Count: int
    abstract Element: index: int -> Polynomial

    /// The degree from which monomials are better reduced by repeated squaring.
    abstract SquaringDegree: int64

    abstract WriteTo: writer: IBufferWriter<byte> * options: ComputeOptions -> unit

    abstract Reduce:
        polynomials: Polynomial[] * options: ComputeOptions * cancellation: CancellationToken -> Polynomial[]

[<Sealed>]
type internal PackedBasis<'T>(ring: PolynomialRing, encoding: IEncoding<'T>, table: MonomialTable, basis: Packed<'T>[])
    =
    static member Compute
        (
            ring: PolynomialRing,
            encoding: IEncoding<'T>,
            generators: Polynomial[],
            degreeBound: int64,
            probabilistic: bool,
            options: ComputeOptions,
            cancellation: CancellationToken
        ) : IPackedBasis =
        Packing.widening (ring, options, cancellation) (Packing.bitsFor generators) (fun workspace ->
            let table = workspace.Table
            let field = encoding.Field(workspace, probabilistic)
            let packed = Growable<Packed<'T>>()

            for generator in generators do
                if not generator.IsZero then
                    packed.Add(Packing.pack (table, encoding) false generator.TermList)
                    field.Arithmetic.Normalize(Span packed[packed.Count - 1].Coefficients)

            PackedBasis(ring, encoding, table, Strategy.basis (table, field) ring.Order degreeBound (packed.ToArray())))

    interface IPackedBasis with
        member _.Count = basis.Length

        member _.Element(index) =
            Packing.unpack (table, encoding) ring basis[index]

        // Squaring pays only if normal forms stay short.
        member _.SquaringDegree =
            let shapes = Packed.shapes basis

            if
                Packed.areBinomials basis
                || Shape.leaveFinitelyMany table (table.Variables - 1) shapes
            then
                shapes
                |> Array.fold (fun least shape -> max least (4L * table.Degree shape.Lead)) Squaring.LeastDegree
            else
                Int64.MaxValue

        member _.WriteTo(writer, options) =
            let print (polynomial: Packed<'T>) : string =
                (Packing.unpack (table, encoding) ring polynomial).ToString()

            match box basis with
            | :? (Packed<int>[]) as residues ->
                let text (monomial: int) =
                    print
                        { Shape = Shape.sparse monomial (Array.zeroCreate 0)
                          Coefficients = [| encoding.Encode BigInteger.One |] }

                BasisText.write writer options.Threads residues.Length (BasisText.ofResidues table.Count text residues)
            | _ ->
                BasisText.write writer options.Threads basis.Length (fun index line -> line.Append(print basis[index]))

        member _.Reduce(polynomials, options, cancellation) =
            Packing.widening
                (ring, options, cancellation)
                (max table.Fields.Bits (Packing.bitsFor polynomials))
                (fun workspace ->
                    let fresh = workspace.Table
                    let reducers = Packing.transfer table fresh basis

                    let quotients =
                        polynomials
                        |> Array.map (fun polynomial -> Packing.pack (fresh, encoding) true polynomial.TermList)

                    encoding
                        .Field(workspace, false)
                        .NormalForms(Strategy.ranking fresh ring.Order, reducers, quotients)
                    |> Array.map (Packing.unpack (fresh, encoding) ring))
