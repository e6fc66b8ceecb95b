module Algebra.Tests.NumberTests

open System
open Expecto
open Rationals
open Polytropes.Algebra
open Algebra.Tests.Sample

let private isPrimeByDivision (n: uint32) : bool =
    n > 1u
    && Seq.initInfinite (fun k -> uint64 k + 2UL)
       |> Seq.takeWhile (fun k -> k * k <= uint64 n)
       |> Seq.forall (fun k -> uint64 n % k <> 0UL)

let private parse (text: string) : string =
    let mutable value = Rational.Zero

    if ExactNumber.TryParse(text.AsSpan(), &value) then
        $"{value.Numerator}/{value.Denominator}"
    else
        "no number"

let private residues (primes: uint32[]) (value: Rational) : uint32[] =
    primes |> Array.map (fun prime -> PrimeField(prime).Residue value)

[<Tests>]
let tests =
    testList
        "numbers"
        [ test "primality agrees with trial division, on strong pseudoprimes too" {
              let pseudoprimes = [ 2047u; 3277u; 1373653u; 25326001u; 3215031751u ]

              for n in [ 0u .. 5000u ] @ pseudoprimes @ [ 4294967270u .. 4294967295u ] do
                  Expect.equal (Primes.IsPrime n) (isPrimeByDivision n) $"{n}"
          }
          test "primes descend from below the bound" {
              Expect.equal (Primes.Below(13u, 5)) [| 11u; 7u; 5u; 3u; 2u |] "small"
              Expect.equal (Primes.Below(1u <<< 31, 2)) [| 2147483647u; 2147483629u |] "large"
              expectRefusal "fewer than 6" (fun () -> Primes.Below(13u, 6))
          }
          seeded "a prime field agrees with big integers" 500 (fun random ->
              let prime = random.GetItems([| 2u; 3u; 65521u; 4294967291u |], 1)[0]
              let field = PrimeField prime

              let a, b =
                  uint32 (random.NextInt64(1L <<< 32)), uint32 (random.NextInt64(1L <<< 32))

              let reduce (value: bigint) =
                  uint32 ((value % bigint prime + bigint prime) % bigint prime)

              Expect.equal (field.Add(a, b)) (reduce (bigint a + bigint b)) "sum"
              Expect.equal (field.Subtract(a, b)) (reduce (bigint a - bigint b)) "difference"
              Expect.equal (field.Multiply(a, b)) (reduce (bigint a * bigint b)) "product"

              if a % prime <> 0u then
                  Expect.equal (reduce (bigint a * bigint (field.Inverse a))) 1u "inverse")
          test "what has no meaning modulo a prime is refused" {
              expectRefusal "not prime" (fun () -> PrimeField 9u)
              expectRefusal "no inverse" (fun () -> PrimeField(7u).Inverse 14u)
              expectRefusal "vanishes modulo 7" (fun () -> PrimeField(7u).Residue(fraction 1 14))
              expectRefusal "denominator 0" (fun () -> PrimeField(7u).Residue Unchecked.defaultof<Rational>)
              expectRefusal "shares a factor" (fun () -> ChineseRemainder(7u, 5u, 7u))
              expectRefusal "2 primes" (fun () -> ChineseRemainder(7u, 5u).Combine 1u)
          }
          test "remainders give back every integer of the symmetric range" {
              let primes = [| 2u; 3u; 5u; 7u |]

              for value in -104 .. 105 do
                  Expect.equal
                      (ChineseRemainder(primes).Combine(residues primes (fraction value 1)))
                      (bigint value)
                      "value"
          }
          test "remainders work for thousands of primes" {
              let primes = Primes.Below(UInt32.MaxValue, 2001)
              let value = -(3I ** 40000)
              Expect.equal (ChineseRemainder(primes).Combine(residues primes (Rational value))) value "value"
          }
          test "reconstruction finds exactly the small fractions" {
              let field = PrimeField 211u

              let small =
                  dict
                      [ for n in -10 .. 10 do
                            for d in 1..10 -> field.Residue(fraction n d), fraction n d ]

              for residue in 0u .. 210u do
                  let expected =
                      if small.ContainsKey residue then
                          Nullable small[residue]
                      else
                          Nullable()

                  Expect.equal (ChineseRemainder(211u).Reconstruct residue) expected $"{residue}"
          }
          test "Bernoulli numbers satisfy their recurrence" {
              let numbers = SpecialNumbers.Bernoulli 40
              Expect.equal numbers[12] (fraction -691 2730) "B_12"

              for n in 2..41 do
                  let weight k =
                      SpecialNumbers.Factorial k * SpecialNumbers.Factorial(n - k)

                  let total =
                      List.fold
                          (fun (sum: Rational) k -> (sum + numbers[k] / Rational(weight k)).CanonicalForm)
                          Rational.Zero
                          [ 0 .. n - 1 ]

                  Expect.isTrue total.IsZero $"n = {n}"
          }
          test "Eulerian numbers count ascents" {
              Expect.equal (SpecialNumbers.Eulerian 0) [| 1I |] "A_0"
              Expect.equal (SpecialNumbers.Eulerian 5) [| 0I; 1I; 26I; 66I; 26I; 1I |] "A_5"
          }
          test "numbers are read exactly and in lowest terms" {
              for text, expected in
                  [ "12", "12/1"
                    "+007", "7/1"
                    "\u22126/4", "-3/2"
                    "6/-4", "-3/2"
                    "0.125", "1/8"
                    ".5", "1/2"
                    "5.", "5/1"
                    "1.5e-3", "3/2000"
                    "2E+3", "2000/1"
                    "0.1/0.3", "1/3"
                    "9999999999999999999", "9999999999999999999/1" ] do
                  Expect.equal (parse text) expected text

              for text in
                  [ ""
                    "-"
                    "."
                    "1e"
                    "e5"
                    "1/"
                    "1/2/3"
                    "1 2"
                    "0x10"
                    "--1"
                    "1..2"
                    "\u0661" ] do
                  Expect.equal (parse text) "no number" text

              expectRefusal "denominator 0" (fun () -> parse "1/0")
          }
          test "the limit on digits counts the exponent" {
              Expect.equal (parse "1e99999").Length 100002 "at the limit"

              for text in [ "1e100000"; "1e999999999"; "1e-99999999999999999999"; String('9', 100001) ] do
                  Expect.isTrue (refusal (fun () -> parse text) :? LimitException) "past the limit"
          }
          test "the floor rounds down" {
              let floors = [ -4; -3; 0; 3; 4 ] |> List.map (fun n -> Fraction.Floor(fraction n 2))
              Expect.equal floors [ -2I; -2I; 0I; 1I; 2I ] "floors"
          } ]
