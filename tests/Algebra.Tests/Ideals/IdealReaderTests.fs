module Algebra.Tests.IdealReaderTests

open System
open Expecto
open Polytropes.Algebra
open Algebra.Tests.Sample

[<Tests>]
let tests =
    testList
        "msolve's format"
        [ test "a file is read however it was saved" {
              for text in
                  [ "x,y\n7\nx^2-y,\nx*y-1\n"
                    "\uFEFFx, y \r\n7\r\nx*x\r\n-y,\r\nx*y-1"
                    "x,y\r7\rx^2-y,x*y-1,\r"
                    "\n\nx,\ny,\n 7\t\n\n-y+x^2 , -8+y*x\n\n" ] do
                  let ideal = Ideal.Parse text
                  expectText "Z/7[x, y]" ideal.Ring
                  expectText "ideal(x^2 - y, x*y - 1)" ideal

              expectText "ideal(0)" (Ideal.Parse "x\n0")

              expectText
                  "ideal(_xx[2] + _xx[1]^2)"
                  (Ideal.Parse("_xx[1], _xx[2]\n0\n_xx[1]^2+_xx[2]", TermOrder.Weight(1, 3)))
          }
          test "the limit on expansion can be lifted" {
              let text = "x\n0\n" + String.Join(",", Array.create 20 "1e99999*x")
              expectRefusal "too large to expand" (fun () -> Ideal.Parse text)

              Expect.hasLength
                  (Ideal.Parse(text, options = ComputeOptions(unlimited = true)).Generators)
                  20
                  "generators"
          }
          test "errors name the line" {
              for text, expected in
                  [ "", "line 1, column 1: expected the name of a variable"
                    "x y\n0\nx", "line 1, column 3: expected ',' between variables"
                    "x,x\n0\nx", "line 1, column 1: the variable 'x' is listed twice"
                    "x\nx^2", "line 2, column 1: expected the characteristic"
                    "x\n2+x", "line 2, column 2: expected the characteristic alone on its line"
                    "x\n32004\nx", "line 2, column 1: the characteristic 32004 is neither 0 nor a prime"
                    "x\n4294967311\nx", "line 2, column 1: the characteristic is past the limit"
                    "x\n7\nx,\nx/21", "line 4, column 3: a denominator vanishes modulo 7"
                    "x\n0\nx,\ny", "line 4, column 1: unknown variable 'y'"
                    "x\n0\nx\nx^2", "line 4, column 1: expected an operator or ','"
                    "x\n0\nx,,x", "line 3, column 3: expected a number" ] do
                  expectRefusal expected (fun () -> Ideal.Parse text)
          }
          seeded "any damage gives an ideal or an input error" 3000 (fun random ->
              let text = "x,y1\n7\n(x+1)^2-y1/3,\n0.5*x*y1\n".ToCharArray()

              for _ in 0 .. random.Next 3 do
                  text[random.Next text.Length] <- random.GetItems("xy01,\n\r ()[]^*/-.e\000".ToCharArray(), 1)[0]

              try
                  Expect.isNonEmpty (Ideal.Parse(String text).Ring.Variables) "variables"
              with :? InputException as error ->
                  Expect.isGreaterThan error.Line 0 error.Message) ]
