namespace Polytropes.Algebra

open System.Numerics
open Rationals

[<AbstractClass; Sealed>]
type internal SpecialNumbers =
    static member Factorial(n: int) : BigInteger =
        let mutable product = BigInteger.One

        for factor in 2..n do
            product <- product * BigInteger factor

        product

    /// The Bernoulli numbers B_0 to B_last, with B_1 = -1/2.
    static member Bernoulli(last: int) : Rational[] =
        // The tangent numbers T_k need only integers, and B_2k = (-1)^(k-1) 2k T_k / (4^k (4^k - 1)).
        let half = last / 2
        let tangent = Arrays.create<BigInteger> (half + 1)

        for k in 1..half do
            tangent[k] <-
                if k = 1 then
                    BigInteger.One
                else
                    tangent[k - 1] * BigInteger(k - 1)

        for k in 2..half do
            for j in k..half do
                tangent[j] <- tangent[j - 1] * BigInteger(j - k) + tangent[j] * BigInteger(j - k + 2)

        let numbers = Arrays.create<Rational> (last + 1)

        for n in 0..last do
            numbers[n] <-
                if n = 0 then
                    Rational BigInteger.One
                elif n = 1 then
                    Rational(BigInteger.MinusOne, BigInteger 2)
                elif n % 2 = 1 then
                    Rational BigInteger.Zero
                else
                    let power = BigInteger.One <<< n
                    let signed = BigInteger(if n % 4 = 2 then n else -n)
                    Fraction.Create(signed * tangent[n / 2], power * (power - BigInteger.One))

        numbers

    /// The coefficients of A_n(t) = (1 - t)^(n+1) Σ j^n t^j, constant term first. For n > 0, that of t^m is the
    /// Eulerian number that counts the permutations of n things with m - 1 ascents.
    static member Eulerian(n: int) : BigInteger[] =
        let row = Arrays.create<BigInteger> (n + 1)
        row[0] <- BigInteger.One

        for size in 1..n do
            for m in size .. -1 .. 1 do
                row[m] <- row[m] * BigInteger m + row[m - 1] * BigInteger(size - m + 1)

            row[0] <- BigInteger.Zero

        row
