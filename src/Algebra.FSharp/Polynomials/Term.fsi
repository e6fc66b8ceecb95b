namespace Polytropes.Algebra

open System
open System.Collections.Generic
open Rationals

/// A product of variables.
[<Sealed>]
type Monomial =
    interface IEquatable<Monomial>

    internal new: ring: RingSignature * powers: Power[] -> Monomial

    /// The variables that occur, ascending, with their exponents. They must not be changed.
    member internal Powers: Power[]

    /// One exponent for each variable of the ring.
    member Exponents: IReadOnlyList<int>

    /// The sum of the exponents.
    member Degree: int

    /// Whether the rings and the exponents are the same.
    override Equals: other: objnull -> bool

    /// A hash that agrees with `Equals`.
    override GetHashCode: unit -> int

    /// The monomial as in `x^2*y`, or `1`.
    override ToString: unit -> string

/// A coefficient times a monomial.
[<Sealed>]
type Term =
    /// The coefficient, in lowest terms; it is never 0.
    member Coefficient: Rational

    /// The monomial.
    member Monomial: Monomial

    /// Whether the coefficients and the monomials are the same.
    override Equals: other: objnull -> bool

    /// A hash that agrees with `Equals`.
    override GetHashCode: unit -> int

    /// The term as in `-1/2*x^2*y`.
    override ToString: unit -> string

/// The terms of a polynomial, each made when it is asked for.
[<Sealed>]
type internal TermView =
    interface IReadOnlyList<Term>

    new: terms: TermList -> TermView
