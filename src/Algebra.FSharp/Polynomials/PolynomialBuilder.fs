namespace Polytropes.Algebra

open System
open System.Numerics
open Rationals

/// Makes a polynomial term by term: in linear time if the terms descend, and otherwise by merging and sorting.
/// The capacities, in terms and in variables over all terms, only save copying.
[<Sealed>]
type internal PolynomialBuilder(ring: PolynomialRing, termCapacity: int, powerCapacity: int) =
    let mutable sum = TermAccumulator(ring.Signature, termCapacity, powerCapacity)
    let mutable monomial = Arrays.create<Power> 16

    new(ring: PolynomialRing) = PolynomialBuilder(ring, 4, 8)

    /// Adds a term. The variables ascend, and any whose exponent is 0 are left out.
    member _.Add(coefficient: Rational, variables: ReadOnlySpan<int>, exponents: ReadOnlySpan<int>) : unit =
        if variables.Length > monomial.Length then
            monomial <- Arrays.create<Power> (2 * variables.Length)

        let mutable length = 0
        let mutable degree = 0L

        for index in 0 .. variables.Length - 1 do
            if exponents[index] < 0 || (index > 0 && variables[index] <= variables[index - 1]) then
                invalidArg (nameof variables) "the variables must ascend, with exponents that are not negative"

            if exponents[index] > 0 then
                monomial[length] <- Power(ring.Signature.Require variables[index], exponents[index])
                degree <- degree + int64 exponents[index]
                length <- length + 1

        Powers.CheckDegree degree |> ignore
        let value = Fraction.Canonical coefficient
        sum.Add(value.Numerator, value.Denominator, ReadOnlySpan(monomial, 0, length))

    /// Adds a term with an integer coefficient, whose monomial is taken as it is.
    member _.Add(coefficient: BigInteger, powers: ReadOnlySpan<Power>) : unit =
        sum.Add(coefficient, BigInteger.One, powers)

    /// The sum of the terms divided by a positive integer. The builder is then empty again.
    member _.ToPolynomial(denominator: BigInteger) : Polynomial =
        sum.Divide denominator
        let terms = sum.ToTermList()
        sum <- TermAccumulator ring.Signature
        Polynomial(ring, terms)

    /// The sum of the terms. The builder is then empty again.
    member this.ToPolynomial() : Polynomial = this.ToPolynomial BigInteger.One
