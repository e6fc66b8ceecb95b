namespace Polytropes.Algebra

open Rationals

/// The integers modulo a prime. Arguments may be any unsigned integers; results lie in [0, Prime).
[<Sealed>]
type PrimeField =
    /// <summary>The field with this many elements.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">The number is not prime.</exception>
    new: prime: uint32 -> PrimeField

    /// The number of elements.
    member Prime: uint32

    /// <summary>The image of a fraction.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">The prime divides the denominator.</exception>
    member Residue: value: Rational -> uint32

    /// The sum.
    member Add: left: uint32 * right: uint32 -> uint32

    /// The difference.
    member Subtract: left: uint32 * right: uint32 -> uint32

    /// The product.
    member Multiply: left: uint32 * right: uint32 -> uint32

    /// <summary>The multiplicative inverse.</summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">The value is zero in the field.</exception>
    member Inverse: value: uint32 -> uint32

    /// The field as in `Z/7`.
    override ToString: unit -> string
