/// Estimates of what a product or a power will cost, so that a hopeless one is refused before it starts. A step is one
/// product of two terms with small coefficients, about a tenth of a microsecond.
module internal Polytropes.Algebra.ExpansionSize

open System
open System.Numerics

[<Literal>]
let private MaxPowerBytes = 500_000_000.0

[<Literal>]
let private MaxPowerSteps = 2_000_000_000.0

/// The steps for one pair of terms: room for the result's digits and variables, and the time to multiply.
let pairSteps (leftBits: float) (rightBits: float) (width: int) : float =
    let room = (leftBits + rightBits) / 512.0 + float width / 8.0
    1.0 + room + leftBits * rightBits / 200_000.0

/// A bound on the number of terms of a power: the multisets of terms, or the monomials that the degrees allow.
let private powerTerms (terms: TermList) (exponent: int) : float =
    let multisets (kinds: float) (size: float) =
        let mutable total = 1.0
        let mutable step = 1.0

        while step <= Math.Min(kinds - 1.0, size) && total < 1e30 do
            total <- total * (kinds + size - step) / step
            step <- step + 1.0

        total

    let occurring = Collections.Generic.HashSet<int>()

    for index in 0 .. terms.Count - 1 do
        for power in terms.Monomial index do
            occurring.Add power.Variable |> ignore

    let degree = float terms.Degree * float exponent
    Math.Min(multisets (float terms.Count) (float exponent), multisets (float occurring.Count + 1.0) degree)

/// A bound on the bits of a numerator, or the denominator, of a power.
let powerBits (terms: TermList) (exponent: int) : float =
    let mutable norm = BigInteger.Zero

    for index in 0 .. terms.Count - 1 do
        norm <- norm + BigInteger.Abs(terms.Numerator index)

    if terms.Ring.Characteristic > 0 then
        32.0
    else
        BigInteger.Log(BigInteger.Max(norm, terms.Denominator), 2.0) * float exponent

let powerSteps (terms: TermList) (exponent: int) : float =
    let bits = powerBits terms exponent

    if terms.Count <= 1 then
        pairSteps bits bits terms.Width
    else
        // Sixteen samples stand for the powers on the way, each of which is multiplied by the base.
        let size (sample: int) =
            powerTerms terms (int (float exponent * float sample / 16.0))

        let products =
            float exponent * float terms.Count * Array.average (Array.init 16 size)

        products * pairSteps (bits / 2.0) (float terms.Bits) terms.Width

let checkPower (terms: TermList) (exponent: int) : unit =
    let bytes = powerTerms terms exponent * (64.0 + powerBits terms exponent / 8.0)

    if bytes > MaxPowerBytes || powerSteps terms exponent > MaxPowerSteps then
        let limit = "an estimated 500 MB or 2000000000 products of terms"
        raise (LimitException $"the power {exponent} is too large to expand: the limit is {limit}")
