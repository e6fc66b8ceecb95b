namespace Polytropes.Algebra

open System
open System.Collections
open System.Collections.Generic
open Rationals

[<Sealed>]
type Monomial internal (ring: RingSignature, powers: Power[]) =
    member internal _.Ring: RingSignature = ring
    member internal _.Powers: Power[] = powers

    member _.Exponents: IReadOnlyList<int> =
        Array.AsReadOnly(Powers.ToExponents(ReadOnlySpan powers, ring.Names.Length))

    member _.Degree: int = Powers.Degree(ReadOnlySpan powers)

    interface IEquatable<Monomial> with
        member this.Equals(other: Monomial | null) : bool = this.Equals(box other)

    override _.Equals(other: objnull) : bool =
        match other with
        | :? Monomial as monomial ->
            Powers.Equal(ReadOnlySpan powers, ReadOnlySpan monomial.Powers)
            && ring.IsSame monomial.Ring
        | _ -> false

    override _.GetHashCode() : int = Powers.Hash(ReadOnlySpan powers)

    override _.ToString() : string =
        Printer.toText false (Arithmetic.term ring Rational.One powers)

[<Sealed>]
type Term internal (coefficient: Rational, monomial: Monomial) =
    member _.Coefficient: Rational = coefficient
    member _.Monomial: Monomial = monomial

    override _.Equals(other: objnull) : bool =
        match other with
        | :? Term as term -> coefficient.Equals term.Coefficient && monomial.Equals term.Monomial
        | _ -> false

    override _.GetHashCode() : int =
        HashCode.Combine(coefficient.Numerator, coefficient.Denominator, monomial)

    override _.ToString() : string =
        Printer.toText false (Arithmetic.term monomial.Ring coefficient monomial.Powers)

[<Sealed>]
type internal TermView(terms: TermList) =
    let item (index: int) : Term =
        ArgumentOutOfRangeException.ThrowIfNegative(index, nameof index)
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, terms.Count, nameof index)
        Term(terms.Coefficient index, Monomial(terms.Ring, terms.Monomial(index).ToArray()))

    interface IReadOnlyList<Term> with
        member _.Count: int = terms.Count

        member _.Item
            with get (index: int): Term = item index

        member _.GetEnumerator() : IEnumerator<Term> =
            (Seq.init terms.Count item).GetEnumerator()

        member _.GetEnumerator() : IEnumerator =
            (Seq.init terms.Count item).GetEnumerator()
