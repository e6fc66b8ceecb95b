/// The Hilbert series of R/I, for a monomial ideal I in n variables, is N(t) / (1 - t)^n. This finds N by the pivot
/// rule N(I) = N(I + p) + t^deg(p) N(I : p), with p a power of the variable that most generators share.
module internal Polytropes.Algebra.HilbertNumerator

open System
open System.Numerics
open System.Threading
open Rationals

/// The generator that is a pure power of the variable, if any, has a higher exponent than all others. So the median
/// of the others gives a pivot outside the ideal, and both branches have a strictly larger ideal.
let private pivot (generators: Power[][]) : Power =
    let commonest =
        MonomialSet.occurrences generators |> Seq.maxBy (fun entry -> entry.Value.Count)

    let exponents =
        [| for index in commonest.Value do
               if generators[index].Length > 1 then
                   Powers.Exponent(ReadOnlySpan generators[index], commonest.Key) |]

    Power(commonest.Key, (Array.sort exponents)[exponents.Length / 2])

let private colon (divisor: Power) (monomial: Power[]) : Power[] =
    let lowered = Array.zeroCreate<Power> monomial.Length
    Array.truncate (Powers.Lower(ReadOnlySpan monomial, divisor.Variable, divisor.Exponent, lowered)) lowered

/// N for minimal generators, as a polynomial of a ring with one variable.
let rec ofGenerators (ring: PolynomialRing) (cancellation: CancellationToken) (generators: Power[][]) : Polynomial =
    cancellation.ThrowIfCancellationRequested()
    MonomialSet.checkStack ()

    let ofComponent (part: Power[][]) =
        if part.Length = 1 then
            ring.One - ring.Term(Rational.One, MonomialSet.degree part[0])
        else
            let power = pivot part

            let sum =
                part
                |> Array.filter (MonomialSet.divides [| power |] >> not)
                |> Array.append [| [| power |] |]

            let quotient = part |> Array.map (colon power) |> MonomialSet.minimize

            ofGenerators ring cancellation sum
            + ring.Term(Rational.One, power.Exponent)
              * ofGenerators ring cancellation quotient

    let multiply (product: Polynomial) (part: Power[][]) =
        cancellation.ThrowIfCancellationRequested()
        product * ofComponent part

    MonomialSet.components generators |> Array.fold multiply ring.One

/// Divides a numerator that is not 0 by 1 - t as often as possible, and says how often that was.
let reduce (numerator: Polynomial) : Polynomial * int =
    let mutable coefficients =
        numerator.Coefficients() |> Array.map (fun value -> value.Numerator)

    let mutable count = 0

    while (Array.sum coefficients).IsZero do
        coefficients <- (Array.scan (+) BigInteger.Zero coefficients)[1 .. coefficients.Length - 1]
        count <- count + 1

    Polynomial.FromCoefficients(numerator.Ring.Variables[0], coefficients), count
