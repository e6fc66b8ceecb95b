namespace Polytropes.Algebra

open System
open System.Numerics
open Rationals

[<AbstractClass; Sealed>]
type internal RationalReconstruction =
    /// The fraction n/d congruent to the residue with 2n² and 2d² both below the modulus, if there is one. There
    /// cannot be two, and Euclid's algorithm meets it at the first remainder that is small enough (Wang).
    static member Find(residue: BigInteger, modulus: BigInteger) : Nullable<Rational> =
        let isSmall (value: BigInteger) =
            2L * BigInteger.Abs(value).GetBitLength() <= modulus.GetBitLength() + 1L
            && BigInteger.Compare((value * value) <<< 1, modulus) < 0

        let mutable previous = modulus
        let mutable current = (residue % modulus + modulus) % modulus
        let mutable previousFactor = BigInteger.Zero
        let mutable factor = BigInteger.One

        while not (isSmall current) do
            let struct (quotient, remainder) = BigInteger.DivRem(previous, current)
            let nextFactor = previousFactor - quotient * factor
            previous <- current
            current <- remainder
            previousFactor <- factor
            factor <- nextFactor

        if isSmall factor && BigInteger.GreatestCommonDivisor(current, factor).IsOne then
            Nullable(Fraction.Create(current, factor))
        else
            Nullable()
