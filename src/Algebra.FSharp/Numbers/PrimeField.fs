namespace Polytropes.Algebra

open Rationals

[<Sealed>]
type PrimeField(prime: uint32) =
    do
        if not (Primes.IsPrime prime) then
            raise (InputException $"{prime} is not prime")

    member _.Prime: uint32 = prime

    member _.Residue(value: Rational) : uint32 =
        let value = Fraction.Canonical value
        Modular.Quotient(value.Numerator, value.Denominator, prime)

    member _.Add(left: uint32, right: uint32) : uint32 =
        uint32 ((uint64 left + uint64 right) % uint64 prime)

    member this.Subtract(left: uint32, right: uint32) : uint32 = this.Add(left, prime - right % prime)
    member _.Multiply(left: uint32, right: uint32) : uint32 = Modular.Multiply(left, right, prime)
    member _.Inverse(value: uint32) : uint32 = Modular.Inverse(value, prime)
    override _.ToString() : string = $"Z/{prime}"
