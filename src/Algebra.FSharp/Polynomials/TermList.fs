namespace Polytropes.Algebra

open System
open System.Numerics
open Rationals

/// The terms of a polynomial in flat arrays, which may be longer than needed. The form is canonical: monomials
/// descend strictly, no numerator is 0, and the one positive denominator is coprime to the numerators' gcd. Modulo
/// a prime the denominator is 1 and the numerators lie in (-p/2, p/2].
[<Sealed>]
type internal TermList
    (ring: RingSignature, count: int, starts: int[], powers: Power[], numerators: BigInteger[], denominator: BigInteger)
    =
    member _.Ring: RingSignature = ring
    member _.Count: int = count
    member _.Denominator: BigInteger = denominator

    /// The length of all monomials together.
    member _.PowerCount: int = starts[count]

    member _.Numerator(term: int) : BigInteger = numerators[term]

    member _.Coefficient(term: int) : Rational =
        Fraction.Create(numerators[term], denominator)

    member _.Monomial(term: int) : ReadOnlySpan<Power> =
        ReadOnlySpan(powers, starts[term], starts[term + 1] - starts[term])

    /// The greatest total degree of a term, or -1 if there is none.
    member this.Degree: int =
        let mutable degree = -1

        for term in 0 .. count - 1 do
            degree <- Math.Max(degree, Powers.Degree(this.Monomial term))

        degree

    /// The greatest number of variables in one monomial.
    member _.Width: int =
        let mutable width = 0

        for term in 0 .. count - 1 do
            width <- Math.Max(width, starts[term + 1] - starts[term])

        width

    /// The bits of the longest numerator, or of the denominator if that is longer.
    member _.Bits: int64 =
        let mutable bits = denominator.GetBitLength()

        for term in 0 .. count - 1 do
            bits <- Math.Max(bits, numerators[term].GetBitLength())

        bits

    member this.IsConstant: bool = count = 0 || (count = 1 && this.PowerCount = 0)

    /// The term with this monomial, or -1.
    member this.Find(monomial: ReadOnlySpan<Power>) : int =
        let mutable low = 0
        let mutable high = count

        while low < high do
            let middle = low + (high - low) / 2

            if ring.Order.Compare(this.Monomial middle, monomial) > 0 then
                low <- middle + 1
            else
                high <- middle

        if low < count && Powers.Equal(this.Monomial low, monomial) then
            low
        else
            -1

    /// The same monomials with other coefficients, which must be in the canonical form.
    member _.WithCoefficients(newNumerators: BigInteger[], newDenominator: BigInteger) : TermList =
        TermList(ring, count, starts, powers, newNumerators, newDenominator)

    member this.IsSame(other: TermList) : bool =
        let mutable same =
            count = other.Count
            && denominator.Equals other.Denominator
            && ring.IsSame other.Ring

        let mutable term = 0

        while same && term < count do
            same <-
                numerators[term].Equals(other.Numerator term)
                && Powers.Equal(this.Monomial term, other.Monomial term)

            term <- term + 1

        same

    member this.Hash() : int =
        let mutable hash = denominator.GetHashCode()

        for term in 0 .. count - 1 do
            hash <- HashCode.Combine(hash, numerators[term].GetHashCode(), Powers.Hash(this.Monomial term))

        hash

/// Brings numerators over a common denominator into the canonical form of a TermList.
[<AbstractClass; Sealed>]
type internal Content =
    /// Changes the first `count` numerators in place, and returns their new denominator.
    static member Normalize(ring: RingSignature, numerators: BigInteger[], count: int, denominator: BigInteger) =
        if ring.Characteristic > 0 then
            let p = uint32 ring.Characteristic
            let inverse = Modular.Quotient(BigInteger.One, denominator, p)

            for term in 0 .. count - 1 do
                let residue = Modular.Multiply(Modular.Residue(numerators[term], p), inverse, p)
                numerators[term] <- BigInteger(Modular.Symmetric(residue, p))

            BigInteger.One
        else
            let mutable divisor = denominator
            let mutable next = 0

            while next < count && not divisor.IsOne do
                divisor <- BigInteger.GreatestCommonDivisor(divisor, numerators[next])
                next <- next + 1

            if not divisor.IsOne then
                for term in 0 .. count - 1 do
                    numerators[term] <- numerators[term] / divisor

            denominator / divisor
