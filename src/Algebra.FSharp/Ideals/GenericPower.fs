namespace Polytropes.Algebra

open System
open System.Collections.Generic
open System.Numerics
open System.Threading

/// The normal form of (a_1 x_1 + … + a_m x_m)^d, with the a_i indeterminate, modulo a homogeneous ideal that has a
/// single standard monomial of degree d. It is a polynomial in the a_i times that monomial.
///
/// The power is never expanded. The normal form of a monomial is that of the smaller ones which one step of reduction
/// leaves, so a single pass in ascending order finds them all. Monomials known to lie in the ideal are never visited,
/// and in a Stanley-Reisner ring that is nearly all of them.
[<AbstractClass; Sealed>]
type internal GenericPower =
    /// An element of the basis whose leading monomial divides the given one, if there is one.
    static member private Reducer(byFirstVariable: ResizeArray<TermList>[], monomial: Power[]) : TermList voption =
        let mutable found = ValueNone

        for power in monomial do
            let candidates = byFirstVariable[power.Variable]
            let mutable index = 0

            while found.IsNone && index < candidates.Count do
                if Powers.Divides(candidates[index].Monomial 0, ReadOnlySpan monomial) then
                    found <- ValueSome candidates[index]

                index <- index + 1

        found

    /// The coefficient of the standard monomial in the normal form of each monomial, where it is not 0.
    static member private NormalForms
        (
            ring: RingSignature,
            basis: IReadOnlyList<Polynomial>,
            ascending: ResizeArray<Power[]>,
            cancellation: CancellationToken
        ) : TermAccumulator =
        let byFirstVariable =
            Array.init ring.Names.Length (fun _ -> ResizeArray<TermList>())

        let forms = TermAccumulator(ring, ascending.Count, 2 * ascending.Count)
        let cofactor = Array.zeroCreate<Power> ring.Names.Length
        let smaller = Array.zeroCreate<Power> ring.Names.Length

        for element in basis do
            byFirstVariable[(element.TermList.Monomial 0).[0].Variable].Add element.TermList

        for monomial in ascending do
            cancellation.ThrowIfCancellationRequested()

            match GenericPower.Reducer(byFirstVariable, monomial) with
            | ValueNone -> forms.Add(forms.Denominator, ReadOnlySpan monomial)
            | ValueSome reducer ->
                let width = Powers.Divide(ReadOnlySpan monomial, reducer.Monomial 0, cofactor)
                let mutable total = BigInteger.Zero

                for term in 1 .. reducer.Count - 1 do
                    let length =
                        Powers.Multiply(ReadOnlySpan(cofactor, 0, width), reducer.Monomial term, smaller)

                    let known = forms.NumeratorOf(ReadOnlySpan(smaller, 0, length))

                    if not known.IsZero then
                        total <- total - reducer.Numerator term * known

                let form = Fraction.Create(total, reducer.Numerator 0 * forms.Denominator)
                forms.Add(form.Numerator, form.Denominator, ReadOnlySpan monomial)

        forms

    /// The polynomial in the a_i, each written as its x_i. The ideal is over the rationals and ordered by grevlex, and
    /// the basis is its own up to the degree. Those of its generators that are monomials say which to leave out.
    static member NormalForm
        (ideal: Ideal, basis: GroebnerBasis, degree: int, options: ComputeOptions, cancellation: CancellationToken)
        : TermList =
        let ring = ideal.Ring.Signature

        let inside =
            [| for generator in ideal.Generators do
                   if generator.TermCount = 1 then
                       generator.TermList.Monomial(0).ToArray() |]

        let ascending =
            (StandardMonomials.byDegree inside ring.Names.Length degree options cancellation)[degree]

        let forms =
            GenericPower.NormalForms(ring, basis.Polynomials, ascending, cancellation)

        let factorials = Array.init (degree + 1) SpecialNumbers.Factorial
        let sum = TermAccumulator(ring, forms.Count, 2 * forms.Count)

        for term in forms.Count - 1 .. -1 .. 0 do
            let mutable multinomial = factorials[degree]

            for power in forms.Monomial term do
                if power.Exponent > 1 then
                    multinomial <- multinomial / factorials[power.Exponent]

            sum.Add(multinomial * forms.Numerator term, forms.Monomial term)

        sum.Divide forms.Denominator
        sum.ToTermList()
