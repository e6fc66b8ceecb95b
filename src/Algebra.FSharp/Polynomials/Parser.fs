namespace Polytropes.Algebra

open System
open System.Numerics
open System.Runtime.CompilerServices
open Rationals

/// Reads polynomials by recursive descent:
///
///     sum = product { (+ | -) product }      factor = { + | - } atom [ ^ exponent ]
///     product = factor { (* | /) factor }    atom = number | variable | ( sum )
///
/// A short text can stand for an enormous polynomial, so each expansion is charged, before it starts, to a budget
/// that grows with the text. One step is about one product of two terms with small coefficients.
[<Sealed>]
type internal Parser(ring: RingSignature, scanner: Scanner) =
    let mutable steps = 0.0

    // Where the factor at work starts: the place of any error that the arithmetic raises.
    let mutable blame = 0

    let charge (cost: float) : unit =
        steps <- steps + cost

        if steps > Parser.MaxSteps + 20.0 * float scanner.Position then
            raise (LimitException "this is too large to expand: the limit is about 10000000 products of terms")

    let checkBits (bits: float) : unit =
        if bits * Math.Log10 2.0 > float ExactNumber.MaxDigits + 1.0 then
            raise (ExactNumber.TooLong(0, 0))

    /// The steps for one pair of terms: room for the result's digits and variables, and the time to multiply.
    let pairCost (leftBits: float) (rightBits: float) (width: int) : float =
        1.0
        + (leftBits + rightBits) / 512.0
        + leftBits * rightBits / 200_000.0
        + float width / 8.0

    let multiply (left: TermList) (right: TermList) : TermList =
        let cost = pairCost (float left.Bits) (float right.Bits) (left.Width + right.Width)
        charge (float left.Count * float right.Count * cost)
        let product = Arithmetic.multiply left right
        charge (2.0 * float product.Count)
        checkBits (float product.Bits)
        product

    let power (terms: TermList) (exponent: int) : TermList =
        Powers.CheckDegree(int64 terms.Degree * int64 exponent) |> ignore
        let bits = Arithmetic.powerBits terms exponent

        if terms.Count > 1 then
            // Sixteen samples stand for the powers on the way, each of which is multiplied by the base.
            let sizes =
                Array.init 16 (fun k -> Arithmetic.powerTerms terms (int (float exponent * float k / 16.0)))

            let products = float exponent * float terms.Count * Array.average sizes
            charge (products * pairCost (bits / 2.0) (float terms.Bits) terms.Width)
        else
            checkBits bits
            charge (pairCost bits bits terms.Width)

        Arithmetic.power terms exponent

    let reciprocal (terms: TermList) : TermList =
        if not terms.IsConstant then
            raise (InputException "only division by a number is possible")

        if terms.Count = 0 then
            let p = ring.Characteristic

            raise (
                InputException(
                    if p = 0 then
                        "division by zero"
                    else
                        $"a denominator vanishes modulo {p}"
                )
            )

        Arithmetic.constant ring (Rational(terms.Denominator, terms.Numerator 0))

    static member MaxSteps: float = 10_000_000.0
    static member MaxDepth: int = 1000

    member private _.Exponent() : int =
        let bracketed = scanner.Accept '('
        let start = scanner.Position
        let value = scanner.Number "an exponent that is a whole number and not negative"

        if not value.Denominator.IsOne then
            raise (scanner.Place(InputException "an exponent must be a whole number", start))

        if value.Numerator.GetBitLength() > 31L then
            raise (scanner.Place(LimitException $"an exponent is past the limit of {Int32.MaxValue}", start))

        if bracketed && not (scanner.Accept ')') then
            raise (scanner.Expected "')' after a whole exponent")

        int value.Numerator

    member private this.Factor(depth: int) : TermList =
        let start = scanner.Position
        blame <- start
        let name = scanner.Name()

        if name.Length > 0 then
            let variable = ring.Require name

            match (if scanner.Accept '^' then this.Exponent() else 1) with
            | 0 -> Arithmetic.constant ring (Rational BigInteger.One)
            | exponent -> Arithmetic.term ring (Rational BigInteger.One) [| Power(variable, exponent) |]
        else
            let atom =
                if scanner.Accept '(' then
                    this.Bracket(depth + 1)
                else
                    let number = scanner.Number "a number, a variable or '('"

                    let bits =
                        float (number.Numerator.GetBitLength() + number.Denominator.GetBitLength())

                    charge (pairCost bits bits 0)
                    Arithmetic.constant ring number

            blame <- start

            if scanner.Accept '^' then
                power atom (this.Exponent())
            else
                atom

    member private this.Bracket(depth: int) : TermList =
        if
            depth > Parser.MaxDepth
            || not (RuntimeHelpers.TryEnsureSufficientExecutionStack())
        then
            raise (LimitException $"brackets are nested too deeply: the limit is {Parser.MaxDepth}")

        let inside = this.Sum depth

        if not (scanner.Accept ')') then
            raise (scanner.Expected "an operator or ')'")

        inside

    /// Passes any signs, and returns whether they come to a minus.
    member private _.Signs() : bool =
        let mutable negative = false

        while scanner.Next = '+' || scanner.Next = '-' do
            negative <- negative <> (scanner.Next = '-')
            scanner.Accept scanner.Next |> ignore

        negative

    member private this.Product(depth: int) : TermList =
        let mutable negative = this.Signs()
        let mutable product = this.Factor depth

        while scanner.Next = '*' || scanner.Next = '/' do
            let divides = scanner.Next = '/'
            scanner.Accept scanner.Next |> ignore
            negative <- negative <> this.Signs()
            let factor = this.Factor depth
            product <- multiply product (if divides then reciprocal factor else factor)

        if negative then
            Arithmetic.scale (Rational BigInteger.MinusOne) product
        else
            product

    member private this.Sum(depth: int) : TermList =
        let sum = TermAccumulator ring
        let mutable more = true

        while more do
            let product = this.Product depth
            let bits = float (sum.Denominator.GetBitLength())

            let rescaled =
                if (sum.Denominator % product.Denominator).IsZero then
                    0
                else
                    sum.Count

            charge (
                float (product.Count + rescaled)
                * pairCost bits (float product.Bits) product.Width
            )

            sum.Add product
            checkBits (float (sum.Denominator.GetBitLength()))
            more <- scanner.Next = '+' || scanner.Next = '-'

        sum.ToTermList()

    /// Reads one polynomial, and stops before the first symbol that cannot continue it.
    member this.Polynomial() : TermList =
        scanner.Placing((fun () -> blame), (fun () -> this.Sum 0))

    /// Reads a text that is one polynomial.
    static member Parse(ring: RingSignature, text: string) : TermList =
        let scanner = Scanner text
        let terms = Parser(ring, scanner).Polynomial()

        if not scanner.AtEnd then
            raise (scanner.Expected "an operator")

        terms
