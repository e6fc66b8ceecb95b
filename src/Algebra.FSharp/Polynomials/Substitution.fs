/// Ring homomorphisms: evaluation at a point, substitution of polynomials, and moving to another ring.
module internal Polytropes.Algebra.Substitution

open System
open System.Collections.Generic
open System.Numerics
open Rationals

/// The most bits that a value may be estimated to have.
[<Literal>]
let MaxValueBits = 30_000_000.0

let private checkCount (ring: RingSignature) (count: int) : unit =
    if count <> ring.Names.Length then
        raise (InputException $"there are {count} values for {ring.Names.Length} variables")

let private checkField (source: RingSignature) (target: RingSignature) : unit =
    if source.Characteristic <> 0 && source.Characteristic <> target.Characteristic then
        raise (InputException $"no map leads from characteristic {source.Characteristic} to {target.Characteristic}")

let private evaluateModulo (p: uint32) (point: Rational[]) (terms: TermList) : Rational =
    let residues = Array.map (PrimeField p).Residue point
    let mutable total = 0UL

    for term in 0 .. terms.Count - 1 do
        let mutable value = Modular.Residue(terms.Numerator term, p)

        for power in terms.Monomial term do
            value <- Modular.Multiply(value, Modular.Power(residues[power.Variable], uint64 power.Exponent, p), p)

        // Fewer than 2^31 residues, each below 2^31.
        total <- total + uint64 value

    Rational(BigInteger(Modular.Symmetric(uint32 (total % uint64 p), p)))

// With the point written as integers over one denominator q, a term of degree k is an integer over q^k.
let private evaluateExactly (point: Rational[]) (terms: TermList) : Rational =
    let mutable common = BigInteger.One

    for value in point do
        common <- Fraction.Lcm(common, (Fraction.Canonical value).Denominator)

    let integers = Arrays.create<BigInteger> point.Length
    let bits = Arrays.create<float> point.Length

    for variable in 0 .. point.Length - 1 do
        integers[variable] <- point[variable].Numerator * common / point[variable].Denominator
        bits[variable] <- BigInteger.Log(BigInteger.Max(BigInteger.Abs integers[variable], common), 2.0)

    for term in 0 .. terms.Count - 1 do
        let mutable size = 0.0

        for power in terms.Monomial term do
            size <- size + bits[power.Variable] * float power.Exponent

        if size > MaxValueBits then
            raise (LimitException "the value is too large: the limit is an estimated 30000000 bits")

    let degree = Math.Max(terms.Degree, 0)
    let mutable total = BigInteger.Zero

    for term in 0 .. terms.Count - 1 do
        let mutable value = terms.Numerator term

        for power in terms.Monomial term do
            value <- value * BigInteger.Pow(integers[power.Variable], power.Exponent)

        if not common.IsOne then
            value <- value * BigInteger.Pow(common, degree - Powers.Degree(terms.Monomial term))

        total <- total + value

    Fraction.Create(total, terms.Denominator * BigInteger.Pow(common, degree))

let evaluate (point: Rational[]) (terms: TermList) : Rational =
    checkCount terms.Ring point.Length

    match terms.Ring.Characteristic with
    | 0 -> evaluateExactly point terms
    | p -> evaluateModulo (uint32 p) point terms

/// Replaces every variable by its image, a polynomial of the target ring.
let substitute (target: RingSignature) (images: TermList[]) (terms: TermList) : TermList =
    checkCount terms.Ring images.Length
    checkField terms.Ring target
    let known = Dictionary<struct (int * int), TermList>()

    let imageOf (power: Power) =
        let key = struct (power.Variable, power.Exponent)

        if not (known.ContainsKey key) then
            known[key] <- Arithmetic.power images[power.Variable] power.Exponent

        known[key]

    let sum = TermAccumulator target

    for term in 0 .. terms.Count - 1 do
        let mutable product = Arithmetic.constant target (Rational(terms.Numerator term))

        for power in terms.Monomial term do
            product <- Arithmetic.multiply product (imageOf power)

        sum.Add product

    sum.Divide terms.Denominator
    sum.ToTermList()

/// Sends variable i to the target's variable `places[i]`. The places of the variables that occur are distinct.
let rename (target: RingSignature) (places: int[]) (terms: TermList) : TermList =
    checkField terms.Ring target
    let sum = TermAccumulator(target, terms.Count, terms.PowerCount)
    let moved = Arrays.create<Power> terms.Width

    for term in 0 .. terms.Count - 1 do
        let monomial = terms.Monomial term

        for index in 0 .. monomial.Length - 1 do
            let place = places[monomial[index].Variable]
            let mutable slot = index

            if place < 0 then
                let name = terms.Ring.Names[monomial[index].Variable]
                raise (InputException $"the ring has no variable {Excerpt.quote name}")

            while slot > 0 && moved[slot - 1].Variable > place do
                moved[slot] <- moved[slot - 1]
                slot <- slot - 1

            moved[slot] <- Power(place, monomial[index].Exponent)

        sum.Add(terms.Numerator term, ReadOnlySpan(moved, 0, monomial.Length))

    sum.Divide terms.Denominator
    sum.ToTermList()

/// The same polynomial in another ring, whose variables are matched by name.
let convert (target: RingSignature) (terms: TermList) : TermList =
    if target.IsSame terms.Ring then
        terms
    else
        rename target (Array.map target.IndexOf terms.Ring.Names) terms
