/// Polynomials in one variable as dense lists of coefficients, constant term first.
module internal Polytropes.Algebra.Univariate

open System
open System.Numerics
open Rationals

[<Literal>]
let MaxDenseDegree = 10_000_000

let ofNumerators (ring: RingSignature) (numerators: BigInteger[]) (denominator: BigInteger) : TermList =
    let sum = TermAccumulator(ring, numerators.Length, numerators.Length)
    let monomial = Arrays.create<Power> 1

    for degree in numerators.Length - 1 .. -1 .. 0 do
        monomial[0] <- Power(0, degree)
        sum.Add(numerators[degree], ReadOnlySpan(monomial, 0, Math.Sign degree))

    sum.Divide denominator
    sum.ToTermList()

let ofCoefficients (ring: RingSignature) (coefficients: Rational[]) : TermList =
    let numerators = Arrays.create<BigInteger> coefficients.Length
    let mutable denominator = BigInteger.One

    for coefficient in coefficients do
        denominator <- Fraction.Lcm(denominator, (Fraction.Canonical coefficient).Denominator)

    for degree in 0 .. coefficients.Length - 1 do
        numerators[degree] <- coefficients[degree].Numerator * denominator / coefficients[degree].Denominator

    ofNumerators ring numerators denominator

let coefficients (terms: TermList) : Rational[] =
    if terms.Degree > MaxDenseDegree then
        raise (LimitException $"the degree is {terms.Degree}, and the limit for a dense list is {MaxDenseDegree}")

    let dense = Fraction.OfIntegers(Arrays.create<BigInteger> (terms.Degree + 1))

    for term in 0 .. terms.Count - 1 do
        dense[Powers.Degree(terms.Monomial term)] <- terms.Coefficient term

    dense
