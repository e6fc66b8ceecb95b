namespace Polytropes.Algebra

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open System.Threading
open Rationals

[<Sealed>]
type MonomialIdeal internal (ring: PolynomialRing, generators: Power[][]) =
    let descending (monomials: Power[][]) : Power[][] =
        monomials
        |> Array.sortWith (fun left right -> ring.Order.Compare(ReadOnlySpan right, ReadOnlySpan left))

    let minimal = descending (MonomialSet.minimize generators)
    let variableCount = ring.Signature.Names.Length

    let standard (monomials: seq<Power[]>) : IReadOnlyList<Monomial> =
        descending (Seq.toArray monomials)
        |> Array.map (fun powers -> Monomial(ring.Signature, powers))
        |> Array.AsReadOnly
        :> _

    let seriesOf (monomials: Power[][]) (cancellation: CancellationToken) : HilbertSeries =
        let numerator =
            HilbertNumerator.ofGenerators (PolynomialRing "t") cancellation monomials

        if numerator.IsZero then
            HilbertSeries(numerator, -1)
        else
            let reduced, codimension = HilbertNumerator.reduce numerator
            HilbertSeries(reduced, variableCount - codimension)

    new(ring: PolynomialRing, generators: seq<Polynomial>) =
        let single (generator: Polynomial) =
            ring.Check generator

            if generator.TermCount > 1 then
                raise (InputException $"{Excerpt.quote (string generator)} is not a monomial")

            generator

        MonomialIdeal(ring, MonomialIdeal.LeadingMonomials(Seq.map single generators))

    static member private LeadingMonomials(polynomials: seq<Polynomial>) : Power[][] =
        [| for polynomial in polynomials do
               if not polynomial.IsZero then
                   polynomial.LeadingTerm.Monomial.Powers |]

    static member internal OfLeadingTerms(ring: PolynomialRing, polynomials: seq<Polynomial>) : MonomialIdeal =
        MonomialIdeal(ring, MonomialIdeal.LeadingMonomials polynomials)

    member _.Ring: PolynomialRing = ring

    member _.Generators: IReadOnlyList<Polynomial> =
        minimal
        |> Array.map (fun powers -> Polynomial(ring, Arithmetic.term ring.Signature Rational.One powers))
        |> Array.AsReadOnly
        :> _

    member _.Contains(polynomial: Polynomial) : bool =
        ring.Check polynomial

        polynomial.Terms
        |> Seq.forall (fun term ->
            minimal
            |> Array.exists (fun divisor -> MonomialSet.divides divisor term.Monomial.Powers))

    member _.MinimalPrimes
        (
            [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: ComputeOptions | null,
            [<Optional>] cancellation: CancellationToken
        ) : IReadOnlyList<MonomialIdeal> =
        MinimalPrimes.Of(minimal, variableCount, defaultIfNull ComputeOptions.Default options, cancellation)
        |> Array.map (fun prime -> MonomialIdeal(ring, prime |> Array.map (fun variable -> [| Power(variable, 1) |])))
        |> Array.AsReadOnly
        :> _

    member _.StandardMonomials
        (
            [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: ComputeOptions | null,
            [<Optional>] cancellation: CancellationToken
        ) : IReadOnlyList<Monomial> =
        let purePowers = minimal |> Array.filter (fun monomial -> monomial.Length = 1)

        if purePowers.Length < variableCount && not (Array.exists Array.isEmpty minimal) then
            raise (InputException "there are infinitely many standard monomials; ask for those of one degree")

        let options = defaultIfNull ComputeOptions.Default options

        StandardMonomials.byDegree minimal variableCount Int32.MaxValue options cancellation
        |> Seq.concat
        |> standard

    member _.StandardMonomials
        (
            degree: int,
            [<Optional; DefaultParameterValue(null: ComputeOptions | null)>] options: ComputeOptions | null,
            [<Optional>] cancellation: CancellationToken
        ) : IReadOnlyList<Monomial> =
        let options = defaultIfNull ComputeOptions.Default options

        let levels =
            StandardMonomials.byDegree minimal variableCount degree options cancellation

        standard (
            if degree >= 0 && degree < levels.Count then
                levels[degree]
            else
                ResizeArray()
        )

    // The radical has the same dimension, and a numerator of small degree.
    member _.Dimension([<Optional>] cancellation: CancellationToken) : int =
        (seriesOf (MonomialSet.radical minimal) cancellation).Dimension

    member _.HilbertSeries([<Optional>] cancellation: CancellationToken) : HilbertSeries = seriesOf minimal cancellation

    interface IEquatable<MonomialIdeal> with
        member this.Equals(other: MonomialIdeal | null) : bool = this.Equals(box other)

    override this.Equals(other: objnull) : bool =
        match other with
        | :? MonomialIdeal as ideal ->
            ring.Equals ideal.Ring
            && Linq.Enumerable.SequenceEqual(this.Generators, ideal.Generators)
        | _ -> false

    override _.GetHashCode() : int =
        minimal
        |> Array.fold (fun hash monomial -> HashCode.Combine(hash, Powers.Hash(ReadOnlySpan monomial))) 0

    override this.ToString() : string = Printer.ideal this.Generators
