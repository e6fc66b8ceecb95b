namespace Polytropes.Algebra

open System.Globalization
open System.Numerics
open Rationals

/// What the Rationals package leaves to its callers: lowest terms, NaN, and text that ignores the culture.
[<AbstractClass; Sealed>]
type internal Fraction =
    /// The quotient in lowest terms, with a positive denominator.
    static member Create(numerator: BigInteger, denominator: BigInteger) : Rational =
        if denominator.IsOne then
            Rational(numerator)
        elif denominator.IsZero then
            raise (InputException "a number has the denominator 0")
        else
            let divisor = BigInteger.GreatestCommonDivisor(numerator, denominator)
            let divisor = if denominator.Sign < 0 then -divisor else divisor
            Rational(numerator / divisor, denominator / divisor)

    /// The same value in lowest terms. NaN, which is the default Rational, is refused.
    static member Canonical(value: Rational) : Rational =
        Fraction.Create(value.Numerator, value.Denominator)

    static member OfIntegers(integers: BigInteger[]) : Rational[] =
        let values = Arrays.create<Rational> integers.Length

        for index in 0 .. integers.Length - 1 do
            values[index] <- Rational integers[index]

        values

    static member OfIntegers(integers: int[]) : Rational[] =
        integers |> Array.map (fun value -> Rational(BigInteger value))

    /// The least common multiple of two positive integers.
    static member Lcm(left: BigInteger, right: BigInteger) : BigInteger =
        left / BigInteger.GreatestCommonDivisor(left, right) * right

    /// The greatest integer that is at most the value.
    static member Floor(value: Rational) : BigInteger =
        let value = Fraction.Canonical value
        let quotient = value.Numerator / value.Denominator

        if value.Numerator.Sign < 0 && not value.Denominator.IsOne then
            quotient - BigInteger.One
        else
            quotient

    /// `-7/2`, or `3` for an integer.
    static member Format(value: Rational) : string =
        let value = Fraction.Canonical value
        let numerator = value.Numerator.ToString CultureInfo.InvariantCulture

        if value.Denominator.IsOne then
            numerator
        else
            numerator + "/" + value.Denominator.ToString CultureInfo.InvariantCulture
