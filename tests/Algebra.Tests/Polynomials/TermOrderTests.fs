module Algebra.Tests.TermOrderTests

open Expecto
open Polytropes.Algebra
open Algebra.Tests.Sample

let private grevlex (e: int list) : int list =
    List.sum e :: List.rev (List.map (~-) e)

/// Each order with its textbook definition: a key that is compared lexicographically.
let private definitions: (string * (int list -> int list)) list =
    [ "grevlex", grevlex
      "grlex", (fun e -> List.sum e :: e)
      "lex", id
      "block:2", (fun e -> grevlex e[..1] @ grevlex e[2..])
      "weight:2,0,1,3", (fun e -> 2 * e[0] + e[2] + 3 * e[3] :: grevlex e)
      "weight:0,0,1,1;weight:0,1,0,0;lex", (fun e -> e[2] + e[3] :: e[1] :: e)
      "weight:1,0,0,100000000000000000000000", (fun e -> e[3] :: e[0] :: grevlex e) ]

[<Tests>]
let tests =
    testList
        "term orders"
        [ for name, key in definitions do
              test $"terms descend as {name} is defined" {
                  let ring = PolynomialRing([ "x"; "y"; "z"; "w" ], 0, TermOrder.Parse name)

                  let listed =
                      [ for term in ring.Parse("(1 + x + y + z + w)^4").Terms -> List.ofSeq term.Monomial.Exponents ]

                  Expect.hasLength listed 70 "C(8, 4) terms"
                  Expect.equal listed (List.sortByDescending key listed) "the order"
                  expectText name ring.Order
              }
          test "orders and rings are equal by their description" {
              Expect.equal (TermOrder.Parse " Weight: 1, 2") (TermOrder.Weight(1, 2)) "weights"
              Expect.notEqual (TermOrder.Weight [ 1I; 3I ]) (TermOrder.Weight(1, 2)) "other weights"
              Expect.equal (hash (PolynomialRing("x", "y"))) (hash (PolynomialRing("x", "y"))) "hashes"
              Expect.notEqual (PolynomialRing("x", "y")) (PolynomialRing("x", "y").WithOrder TermOrder.Lex) "rings"
          }
          test "what is no order, or does not fit, is refused" {
              for text in [ ""; "revlex"; "block"; "block:99999999999"; "lex;lex"; "lex:1" ] do
                  expectRefusal "not a term order" (fun () -> TermOrder.Parse text)

              expectRefusal "not an integer" (fun () -> TermOrder.Parse "weight:1,,2")
              expectRefusal "negative" (fun () -> TermOrder.Parse "weight:1,-2")
              expectRefusal "3 weights for 2" (fun () -> PolynomialRing([ "x"; "y" ], 0, TermOrder.Weight(1, 2, 3)))
              expectRefusal "block of 3" (fun () -> PolynomialRing([ "x"; "y" ], 0, TermOrder.Block 3))
              expectRefusal "listed twice" (fun () -> PolynomialRing("x", "x"))
              expectRefusal "not a name" (fun () -> PolynomialRing "2x")
              expectRefusal "neither 0 nor a prime" (fun () -> PolynomialRing([ "x" ], 1, TermOrder.Lex))
          } ]
