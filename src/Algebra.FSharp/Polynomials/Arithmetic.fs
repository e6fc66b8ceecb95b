/// The ring operations. They work on integer numerators and reduce the fraction once, at the end.
module internal Polytropes.Algebra.Arithmetic

open System
open System.Numerics
open Rationals

let term (ring: RingSignature) (coefficient: Rational) (monomial: Power[]) : TermList =
    let coefficient = Fraction.Canonical coefficient
    let sum = TermAccumulator(ring, 1, monomial.Length)
    Powers.Degree(ReadOnlySpan monomial) |> ignore
    sum.Add(coefficient.Numerator, coefficient.Denominator, ReadOnlySpan monomial)
    sum.ToTermList()

let constant (ring: RingSignature) (value: Rational) : TermList =
    term ring value (Arrays.create<Power> 0)

let scale (factor: Rational) (terms: TermList) : TermList =
    // As a constant of the ring, the factor is reduced modulo the characteristic.
    let scalar = constant terms.Ring factor

    if scalar.Count = 0 then
        scalar
    else
        let numerators = Arrays.create<BigInteger> terms.Count

        for index in 0 .. terms.Count - 1 do
            numerators[index] <- terms.Numerator index * scalar.Numerator 0

        let denominator = terms.Denominator * scalar.Denominator
        terms.WithCoefficients(numerators, Content.Normalize(terms.Ring, numerators, terms.Count, denominator))

let divide (divisor: Rational) (terms: TermList) : TermList =
    let divisor = Fraction.Canonical divisor

    if divisor.Numerator.IsZero then
        raise (InputException "division by zero")

    scale (Rational(divisor.Denominator, divisor.Numerator)) terms

/// `left + sign * right`, by merging.
let combine (left: TermList) (sign: int) (right: TermList) : TermList =
    let ring = left.Ring

    let sum =
        TermAccumulator(ring, left.Count + right.Count, left.PowerCount + right.PowerCount)

    sum.Admit right.Denominator |> ignore
    let leftFactor = sum.Admit left.Denominator
    let rightFactor = sum.Admit right.Denominator * BigInteger sign
    let mutable i = 0
    let mutable j = 0

    while i < left.Count || j < right.Count do
        let comparison =
            if j = right.Count then 1
            elif i = left.Count then -1
            else ring.Order.Compare(left.Monomial i, right.Monomial j)

        if comparison > 0 then
            sum.Add(left.Numerator i * leftFactor, left.Monomial i)
        elif comparison < 0 then
            sum.Add(right.Numerator j * rightFactor, right.Monomial j)
        else
            sum.Add(left.Numerator i * leftFactor + right.Numerator j * rightFactor, left.Monomial i)

        i <- if comparison >= 0 then i + 1 else i
        j <- if comparison <= 0 then j + 1 else j

    sum.ToTermList()

let multiply (left: TermList) (right: TermList) : TermList =
    Powers.CheckDegree(int64 left.Degree + int64 right.Degree) |> ignore

    // Each term of the shorter factor gives one descending run, and fewer runs sort faster.
    let short, long =
        if left.Count <= right.Count then
            left, right
        else
            right, left

    let sum = TermAccumulator(left.Ring, long.Count, long.PowerCount)
    let product = Arrays.create<Power> (left.Width + right.Width)

    for i in 0 .. short.Count - 1 do
        for j in 0 .. long.Count - 1 do
            let length = Powers.Multiply(short.Monomial i, long.Monomial j, product)
            sum.Add(short.Numerator i * long.Numerator j, ReadOnlySpan(product, 0, length))

    sum.Divide(left.Denominator * right.Denominator)
    sum.ToTermList()

let power (terms: TermList) (exponent: int) : TermList =
    if exponent < 0 then
        raise (InputException $"the exponent {exponent} is negative")

    Powers.CheckDegree(int64 terms.Degree * int64 exponent) |> ignore

    if exponent > 1 then
        ExpansionSize.checkPower terms exponent

    let mutable result = constant terms.Ring (Rational BigInteger.One)

    if terms.Count <= 1 then
        for bit in BitOperations.Log2(uint32 exponent) .. -1 .. 0 do
            result <- multiply result result

            if (exponent >>> bit) &&& 1 = 1 then
                result <- multiply result terms
    else
        // In several variables, squaring multiplies far more pairs of terms than this does.
        for _ in 1..exponent do
            result <- multiply result terms

    result

let derivative (variable: int) (terms: TermList) : TermList =
    let sum = TermAccumulator terms.Ring
    let lowered = Arrays.create<Power> terms.Width

    for index in 0 .. terms.Count - 1 do
        let exponent = Powers.Exponent(terms.Monomial index, variable)

        if exponent > 0 then
            let length = Powers.Lower(terms.Monomial index, variable, 1, lowered)
            sum.Add(terms.Numerator index * BigInteger exponent, ReadOnlySpan(lowered, 0, length))

    sum.Divide terms.Denominator
    sum.ToTermList()

/// The terms whose index passes a test.
let filter (keep: int -> bool) (terms: TermList) : TermList =
    let sum = TermAccumulator terms.Ring

    for index in 0 .. terms.Count - 1 do
        if keep index then
            sum.Add(terms.Numerator index, terms.Monomial index)

    sum.Divide terms.Denominator
    sum.ToTermList()
