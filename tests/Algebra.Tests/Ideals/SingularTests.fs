/// Random ideals against Singular, which shares no code with this library.
module Algebra.Tests.SingularTests

open System
open System.ComponentModel
open System.Diagnostics
open Expecto
open Polytropes.Algebra
open Algebra.Tests.Sample

/// An ideal that this library computes, and an expression for the same ideal in Singular.
type private Question = { Ours: Ideal; Theirs: string }

let private singularOrder (ring: PolynomialRing) : string =
    let order = ring.Order

    let weights =
        order.WeightRows |> Array.map (fun row -> "a(" + String.Join(",", row) + "),")

    let last =
        match order.Kind with
        | TermOrderKind.Lex -> "lp"
        | TermOrderKind.Grlex -> "Dp"
        | TermOrderKind.Block -> $"dp({order.BlockSize}),dp"
        | _ -> "dp"

    String.Concat weights + last

/// The lines that one Singular process prints for a script.
let private runSingular (script: string) : string[] =
    let start =
        ProcessStartInfo(
            "Singular",
            "-q -t --no-rc --no-warn",
            RedirectStandardInput = true,
            RedirectStandardOutput = true
        )

    use singular =
        try
            Process.Start start
        with :? Win32Exception ->
            skiptest "Singular is not on PATH"

    let output = singular.StandardOutput.ReadToEndAsync()
    singular.StandardInput.Write(script + "\nquit;\n")
    singular.StandardInput.Close()
    output.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries)

let private expectSameBases (questions: Question list) : unit =
    // The answer is held in a list, because `sat` returns one in some versions.
    let ask (question: Question) =
        let ring = question.Ours.Ring
        let variables = String.Join(",", ring.Variables)

        $"ring r = {ring.Characteristic}, ({variables}), ({singularOrder ring}); short = 0;\n"
        + $"list answer = {question.Theirs};\nstring(std(answer[1])); kill r;\n"

    let answers =
        runSingular ("LIB \"elim.lib\"; option(redSB);\n" + String.Concat(List.map ask questions))

    Expect.hasLength answers questions.Length "one line for each question"

    for question, answer in Seq.zip questions answers do
        let expected =
            answer.Split ','
            |> Seq.map question.Ours.Ring.Parse
            |> Seq.filter (fun element -> not element.IsZero)
            |> Seq.map (fun element -> string (element / element.LeadingTerm.Coefficient))

        let actual = Seq.map string (question.Ours.Basis().Polynomials)
        Expect.sequenceEqual (Seq.sort actual) (Seq.sort expected) $"{question.Theirs} in {question.Ours.Ring}"

let private sample (random: Random) (ring: PolynomialRing) (count: int) (degree: int) : Ideal =
    Ideal(ring, List.init count (fun _ -> polynomial random ring (random.Next(2, 6)) degree))

let private operation (random: Random) : Question =
    let ring = ring random
    let shared = polynomial random ring 2 2
    let left = sample random ring 2 2 * Ideal(shared ** random.Next 3, ring.Variable 0)
    let right = Ideal shared + sample random ring (random.Next 2) 1

    match random.Next 4 with
    | 0 ->
        { Ours = left.Eliminate [ "y" ]
          Theirs = $"eliminate({left}, y)" }
    | 1 ->
        { Ours = left.Intersect right
          Theirs = $"intersect({left}, {right})" }
    | 2 ->
        { Ours = left.Quotient right
          Theirs = $"quotient({left}, {right})" }
    | _ ->
        { Ours = left.Saturate right
          Theirs = $"sat({left}, {right})" }

[<Tests>]
let tests =
    testList
        "against Singular"
        [ test "600 reduced bases, over all orders and over Q and small and large primes" {
              let random = Random 1920

              let questions =
                  List.init 600 (fun _ ->
                      let ring = ring random
                      let count = ring.Variables.Count

                      let ideal =
                          sample random ring (random.Next(2, count + 1)) (if count = 2 then 5 else 6 - count)

                      { Ours = ideal; Theirs = string ideal })

              expectSameBases questions

              let proper =
                  questions |> List.filter (fun question -> question.Ours.Basis().Count > 1)

              Expect.isGreaterThan proper.Length 400 "most of the ideals are not trivial"
          }
          test "200 eliminations, intersections, quotients and saturations" {
              let random = Random 1921
              expectSameBases (List.init 200 (fun _ -> operation random))
          } ]
