namespace Polytropes.Algebra

open System.Numerics

/// The series whose coefficient of t^k counts the standard monomials of degree k, as the fraction
/// Numerator / (1 - t)^Dimension in lowest terms.
[<Sealed>]
type HilbertSeries =
    internal new: numerator: Polynomial * dimension: int -> HilbertSeries

    /// A polynomial in t with integer coefficients.
    member Numerator: Polynomial

    /// The Krull dimension of the quotient ring, or -1 if that ring is 0.
    member Dimension: int

    /// The numerator at t = 1. In dimension 0 it is the number of standard monomials.
    member Degree: BigInteger

    /// Whether the series are the same.
    override Equals: other: objnull -> bool

    /// A hash that agrees with `Equals`.
    override GetHashCode: unit -> int

    /// The series as in `(2*t + 1)/(1 - t)^2`.
    override ToString: unit -> string
