/// Seeded random inputs, and the few assertions that all folders share.
module Algebra.Tests.Sample

open System
open System.IO
open Expecto
open Rationals
open Polytropes.Algebra

let fraction (numerator: int) (denominator: int) : Rational =
    Rational(bigint numerator, bigint denominator).CanonicalForm

/// A test that runs a property on many inputs from one seeded generator.
let seeded (name: string) (trials: int) (property: Random -> unit) : Test =
    testCase name (fun () ->
        let random = Random 2006

        for _ in 1..trials do
            property random)

let order (random: Random) (variableCount: int) : TermOrder =
    match random.Next 5 with
    | 0 -> TermOrder.Grevlex
    | 1 -> TermOrder.Grlex
    | 2 -> TermOrder.Lex
    | 3 -> TermOrder.Block(random.Next(1, variableCount))
    | _ -> TermOrder.Weight(Array.init variableCount (fun _ -> random.Next 5))

/// A ring in two to four variables, over the rationals or a tiny or large prime field, with any order.
let ring (random: Random) : PolynomialRing =
    let names = Array.take (random.Next(2, 5)) [| "x"; "y"; "z"; "w" |]
    let characteristics = [| 0; 0; 0; 2; 3; 7; 32003; 2147483647 |]
    PolynomialRing(names, characteristics[random.Next characteristics.Length], order random names.Length)

let exponents (random: Random) (variableCount: int) (degree: int) : int[] =
    let result = Array.zeroCreate variableCount

    for _ in 1 .. random.Next(degree + 1) do
        let variable = random.Next variableCount
        result[variable] <- result[variable] + 1

    result

/// At most so many terms of at most that degree. The denominators are units in every ring above.
let polynomial (random: Random) (ring: PolynomialRing) (terms: int) (degree: int) : Polynomial =
    let denominators = [| 1; 1; 1; 5; 11 |]

    let term _ =
        let coefficient =
            fraction (random.Next(-9, 10)) denominators[random.Next denominators.Length]

        ring.Term(coefficient, exponents random ring.Variables.Count degree)

    Seq.init terms term |> Seq.fold (+) ring.Zero

/// The error that an action must raise.
let refusal (action: unit -> 'T) : InputException =
    try
        failtest $"expected an InputException but got {action ()}"
    with :? InputException as error ->
        error

let expectRefusal (cause: string) (action: unit -> 'T) : unit =
    Expect.stringContains (refusal action).Message cause "the message"

let expectText (expected: string) (actual: 'T) : unit =
    Expect.equal (string actual) expected "the printed form"

/// The lines of a file of reference data that are not blank; without the data, the test is skipped.
let sharedLines (name: string) : string[] =
    match Environment.GetEnvironmentVariable "POLYTROPES_SHARED" with
    | null
    | "" -> skiptest "POLYTROPES_SHARED is not set"
    | folder ->
        File.ReadAllLines(Path.Combine(folder, name))
        |> Array.filter (String.IsNullOrWhiteSpace >> not)
