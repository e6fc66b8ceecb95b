namespace Polytropes.Algebra

open System
open System.Numerics
open Rationals

/// Recovers a number from its residues modulo a fixed list of primes.
[<Sealed>]
type ChineseRemainder =
    /// <summary>Prepares for distinct primes, or any moduli above 1 that are coprime in pairs.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">The moduli are not of that kind.</exception>
    new: [<ParamArray>] primes: uint32[] -> ChineseRemainder

    /// The product of the primes.
    member Modulus: BigInteger

    /// The integer in (-Modulus/2, Modulus/2] that has these residues, one for each prime.
    member Combine: residues: ReadOnlySpan<uint32> -> BigInteger

    /// The integer in (-Modulus/2, Modulus/2] that has these residues, one for each prime.
    member Combine: [<ParamArray>] residues: uint32[] -> BigInteger

    /// The fraction n/d that has these residues and both 2n² and 2d² below Modulus, or null if there is none.
    member Reconstruct: [<ParamArray>] residues: uint32[] -> Nullable<Rational>
