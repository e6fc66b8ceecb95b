namespace Polytropes.Algebra

open System
open System.Numerics
open Rationals

// The answer is the sum of (r_i / (M / p_i) mod p_i) * M / p_i. A balanced tree of products forms that sum, and the
// cofactors M / p_i mod p_i, in a few multiplications of full size rather than one for each prime.
[<Sealed>]
type ChineseRemainder([<ParamArray>] primes: uint32[]) =
    let primes = Arrays.resize primes.Length primes

    // Node 1 covers every prime; the halves of node k are nodes 2k and 2k + 1.
    let products = Arrays.create<BigInteger> (4 * primes.Length)
    let inverseCofactors = Arrays.create<uint32> primes.Length

    let rec multiply (node: int) (first: int) (count: int) : unit =
        if count = 1 then
            if primes[first] < 2u then
                raise (InputException "a modulus must be at least 2")

            products[node] <- BigInteger primes[first]
        else
            multiply (2 * node) first (count / 2)
            multiply (2 * node + 1) (first + count / 2) (count - count / 2)
            products[node] <- products[2 * node] * products[2 * node + 1]

    let rec invert (node: int) (first: int) (count: int) (cofactor: BigInteger) : unit =
        let cofactor = cofactor % products[node]

        if count > 1 then
            invert (2 * node) first (count / 2) (cofactor * products[2 * node + 1])
            invert (2 * node + 1) (first + count / 2) (count - count / 2) (cofactor * products[2 * node])
        elif BigInteger.GreatestCommonDivisor(cofactor, products[node]).IsOne then
            inverseCofactors[first] <- Modular.Inverse(uint32 cofactor, primes[first])
        else
            raise (InputException $"the modulus {primes[first]} shares a factor with another")

    do
        if primes.Length = 0 then
            raise (InputException "at least one prime is needed")

        multiply 1 0 primes.Length
        invert 1 0 primes.Length BigInteger.One

    member _.Modulus: BigInteger = products[1]

    member private this.Sum(node: int, first: int, residues: ReadOnlySpan<uint32>) : BigInteger =
        if residues.Length = 1 then
            BigInteger(Modular.Multiply(residues[0], inverseCofactors[first], primes[first]))
        else
            let half = residues.Length / 2
            let left = this.Sum(2 * node, first, residues.Slice(0, half))
            let right = this.Sum(2 * node + 1, first + half, residues.Slice half)
            left * products[2 * node + 1] + right * products[2 * node]

    member this.Combine(residues: ReadOnlySpan<uint32>) : BigInteger =
        let count = residues.Length

        if count <> primes.Length then
            raise (InputException $"there are {count} residues for {primes.Length} primes")

        let value = this.Sum(1, 0, residues) % this.Modulus

        if BigInteger.Compare(value <<< 1, this.Modulus) > 0 then
            value - this.Modulus
        else
            value

    member this.Combine([<ParamArray>] residues: uint32[]) : BigInteger = this.Combine(ReadOnlySpan residues)

    member this.Reconstruct([<ParamArray>] residues: uint32[]) : Nullable<Rational> =
        RationalReconstruction.Find(this.Combine residues, this.Modulus)
