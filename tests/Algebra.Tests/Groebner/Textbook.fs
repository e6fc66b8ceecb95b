/// Division and Buchberger's algorithm as a textbook has them, which share no code with F4, and the standard systems.
module Algebra.Tests.Textbook

open System
open Rationals
open Polytropes.Algebra

let leadOf (polynomial: Polynomial) : int[] =
    Seq.toArray polynomial.LeadingTerm.Monomial.Exponents

let private divides (divisor: int[]) (multiple: int[]) : bool = Array.forall2 (<=) divisor multiple

let monic (polynomial: Polynomial) : Polynomial =
    polynomial / polynomial.LeadingTerm.Coefficient

/// The multiple of a monic polynomial that has this leading term.
let private multiple (coefficient: Rational) (lead: int[]) (polynomial: Polynomial) : Polynomial =
    polynomial.Ring.Term(coefficient, Array.map2 (-) lead (leadOf polynomial))
    * polynomial

let remainder (basis: seq<Polynomial>) (polynomial: Polynomial) : Polynomial =
    let divisors = [| for element in basis -> leadOf element, element |]

    let rec divide (rest: Polynomial) (kept: Polynomial) : Polynomial =
        if rest.IsZero then
            kept
        else
            let lead, coefficient = leadOf rest, rest.LeadingTerm.Coefficient

            match divisors |> Array.tryFind (fun (divisor, _) -> divides divisor lead) with
            | Some(_, element) -> divide (rest - multiple coefficient lead element) kept
            | None ->
                let term = rest.Ring.Term(coefficient, lead)
                divide (rest - term) (kept + term)

    divide polynomial polynomial.Ring.Zero

let sPolynomial (left: Polynomial) (right: Polynomial) : Polynomial =
    let lcm = Array.map2 max (leadOf left) (leadOf right)
    multiple Rational.One lcm left - multiple Rational.One lcm right

/// The reduced basis, in no particular order.
let buchberger (generators: seq<Polynomial>) : Polynomial list =
    let basis = ResizeArray<Polynomial>()
    let pairs = Collections.Generic.PriorityQueue<Polynomial, int>()

    for generator in generators do
        pairs.Enqueue(generator, generator.Degree)

    while pairs.Count > 0 do
        let rest = remainder basis (pairs.Dequeue())

        if not rest.IsZero then
            for element in basis do
                pairs.Enqueue(
                    sPolynomial element (monic rest),
                    Array.sum (Array.map2 max (leadOf element) (leadOf rest))
                )

            basis.Add(monic rest)

    let others (among: seq<Polynomial>) (element: Polynomial) =
        among |> Seq.filter (fun other -> not (other.Equals element))

    let isMinimal element =
        others basis element
        |> Seq.forall (fun other -> not (divides (leadOf other) (leadOf element)))

    let minimal = basis |> Seq.filter isMinimal |> List.ofSeq
    [ for element in minimal -> remainder (others minimal element) element ]

let ringOf (variables: int) (characteristic: int) (order: TermOrder) : PolynomialRing =
    PolynomialRing([ for index in 0 .. variables - 1 -> $"x{index}" ], characteristic, order)

/// In n + 1 variables it has 2^n solutions.
let katsura (ring: PolynomialRing) : Polynomial list =
    let n = ring.Variables.Count - 1

    let x (index: int) =
        if abs index > n then
            ring.Zero
        else
            ring.Variable(abs index)

    let sum (term: int -> Polynomial) =
        [ -n .. n ] |> List.map term |> List.reduce (+)

    (sum x - 1) :: [ for m in 0 .. n - 1 -> sum (fun l -> x l * x (m - l)) - x m ]

let cyclic (ring: PolynomialRing) : Polynomial list =
    let n = ring.Variables.Count

    let run (start: int) (length: int) =
        List.init length (fun k -> ring.Variable((start + k) % n)) |> List.reduce (*)

    (run 0 n - 1)
    :: [ for length in 1 .. n - 1 -> List.init n (fun start -> run start length) |> List.reduce (+) ]
