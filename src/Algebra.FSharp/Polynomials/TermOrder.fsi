namespace Polytropes.Algebra

open System
open System.Numerics

/// What decides between two monomials on which all the weight vectors of an order tie.
type internal TermOrderKind =
    | Grevlex = 0
    | Grlex = 1
    | Lex = 2
    | Block = 3

/// A term order. In every one, the first variable of the ring is the greatest unless weights say otherwise.
[<Sealed>]
type TermOrder =
    interface IEquatable<TermOrder>

    /// By degree; then the monomial with less of the last variable in which they differ is greater.
    static member Grevlex: TermOrder

    /// By degree, then lexicographic.
    static member Grlex: TermOrder

    /// The monomial with more of the first variable in which they differ is greater.
    static member Lex: TermOrder

    /// By weight, with ties broken by grevlex. There is one weight for each variable, and none is negative.
    static member Weight: weights: seq<BigInteger> -> TermOrder

    /// By weight, with ties broken by grevlex. There is one weight for each variable, and none is negative.
    static member Weight: weights: seq<int> -> TermOrder

    /// By weight, with ties broken by grevlex. There is one weight for each variable, and none is negative.
    static member Weight: [<ParamArray>] weights: int[] -> TermOrder

    /// By weight, with ties broken by another order.
    static member Weight: weights: seq<BigInteger> * tieBreak: TermOrder -> TermOrder

    /// By weight, with ties broken by another order.
    static member Weight: weights: seq<int> * tieBreak: TermOrder -> TermOrder

    /// Grevlex on the first `size` variables, then grevlex on the rest. It eliminates the first block.
    static member Block: size: int -> TermOrder

    /// <summary>
    /// Reads `grevlex`, `grlex`, `lex`, `block:K` or `weight:W1,W2,…`. After the weights, a semicolon may
    /// introduce the order that breaks ties.
    /// </summary>
    /// <exception cref="T:Polytropes.Algebra.InputException">The text is none of these.</exception>
    static member Parse: text: string -> TermOrder

    /// Weight vectors, compared one after another before `Kind` decides. They must not be changed.
    member internal WeightRows: BigInteger[][]

    member internal Kind: TermOrderKind

    /// The number of variables in the first block, if `Kind` is Block.
    member internal BlockSize: int

    /// Raises an InputException unless the order suits a ring with this many variables.
    member internal Check: variableCount: int -> unit

    /// The order that agrees with this one and has a further last variable, of weight 0.
    member internal WithLastVariable: unit -> TermOrder

    /// Positive if the left monomial is greater, negative if the right one is, and 0 if they are equal.
    member internal Compare: left: ReadOnlySpan<Power> * right: ReadOnlySpan<Power> -> int

    /// Whether the orders have the same description.
    override Equals: other: objnull -> bool

    /// A hash that agrees with `Equals`.
    override GetHashCode: unit -> int

    /// The text that `Parse` reads.
    override ToString: unit -> string
