namespace Polytropes.Algebra

open System
open System.Globalization
open System.Numerics
open Rationals

type internal TermOrderKind =
    | Grevlex = 0
    | Grlex = 1
    | Lex = 2
    | Block = 3

[<AbstractClass; Sealed>]
type private Comparison =
    static member Degree(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>) : int =
        Powers.Degree left - Powers.Degree right

    static member Lex(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>) : int =
        let mutable result = 0
        let mutable index = 0

        while result = 0 && index < left.Length && index < right.Length do
            result <- right[index].Variable - left[index].Variable

            if result = 0 then
                result <- left[index].Exponent - right[index].Exponent

            index <- index + 1

        if result <> 0 then result else left.Length - right.Length

    static member Grevlex(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>) : int =
        let mutable result = Comparison.Degree(left, right)
        let mutable i = left.Length - 1
        let mutable j = right.Length - 1

        // With equal degrees, neither monomial runs out before a difference shows.
        while result = 0 && i >= 0 do
            result <- right[j].Variable - left[i].Variable

            if result = 0 then
                result <- right[j].Exponent - left[i].Exponent

            i <- i - 1
            j <- j - 1

        result

    static member Split(monomial: ReadOnlySpan<Power>, size: int) : int =
        let mutable length = 0

        while length < monomial.Length && monomial[length].Variable < size do
            length <- length + 1

        length

    static member Block(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>, size: int) : int =
        let i = Comparison.Split(left, size)
        let j = Comparison.Split(right, size)

        match Comparison.Grevlex(left.Slice(0, i), right.Slice(0, j)) with
        | 0 -> Comparison.Grevlex(left.Slice i, right.Slice j)
        | result -> result

[<Sealed>]
type TermOrder private (rows: BigInteger[][], kind: TermOrderKind, blockSize: int) =
    static member private Unweighted(kind: TermOrderKind, blockSize: int) : TermOrder =
        TermOrder(Arrays.create<BigInteger[]> 0, kind, blockSize)

    static member Grevlex: TermOrder = TermOrder.Unweighted(TermOrderKind.Grevlex, 0)
    static member Grlex: TermOrder = TermOrder.Unweighted(TermOrderKind.Grlex, 0)
    static member Lex: TermOrder = TermOrder.Unweighted(TermOrderKind.Lex, 0)

    member internal _.WeightRows: BigInteger[][] = rows
    member internal _.Kind: TermOrderKind = kind
    member internal _.BlockSize: int = blockSize

    static member Weight(weights: seq<BigInteger>, tieBreak: TermOrder) : TermOrder =
        let borrowed = Arrays.borrow weights
        let row = Arrays.resize borrowed.Length borrowed

        for weight in row do
            if weight.Sign < 0 then
                raise (InputException $"the weight {weight} is negative, so it gives no term order")

        TermOrder(Array.append [| row |] tieBreak.WeightRows, tieBreak.Kind, tieBreak.BlockSize)

    static member Weight(weights: seq<int>, tieBreak: TermOrder) : TermOrder =
        TermOrder.Weight(Seq.map (fun (weight: int) -> BigInteger weight) weights, tieBreak)

    static member Weight(weights: seq<BigInteger>) : TermOrder =
        TermOrder.Weight(weights, TermOrder.Grevlex)

    static member Weight(weights: seq<int>) : TermOrder =
        TermOrder.Weight(weights, TermOrder.Grevlex)

    static member Weight([<ParamArray>] weights: int[]) : TermOrder =
        TermOrder.Weight(weights :> seq<int>, TermOrder.Grevlex)

    static member Block(size: int) : TermOrder =
        if size < 0 then
            raise (InputException $"a block cannot have {size} variables")

        TermOrder.Unweighted(TermOrderKind.Block, size)

    static member Parse(text: string) : TermOrder =
        let integer (word: string) =
            let mutable value = Rational.Zero

            if not (ExactNumber.TryParse(word.AsSpan().Trim(), &value) && value.Denominator.IsOne) then
                raise (InputException $"{Excerpt.quote word} in the term order is not an integer")

            value.Numerator

        let refine (part: string) (tieBreak: TermOrder option) =
            match part.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries), tieBreak with
            | [| "grevlex" |], None -> TermOrder.Grevlex
            | [| "grlex" |], None -> TermOrder.Grlex
            | [| "lex" |], None -> TermOrder.Lex
            | [| "block"; size |], None when (integer size).GetBitLength() < 32L -> TermOrder.Block(int (integer size))
            | [| "weight"; weights |], _ ->
                TermOrder.Weight(Array.map integer (weights.Split ','), defaultArg tieBreak TermOrder.Grevlex)
            | _ ->
                let known = "grevlex, grlex, lex, weight:W1,W2,... or block:K"
                raise (InputException $"{Excerpt.quote text} is not a term order; use {known}")

        let parts = text.Split ';'
        let last = refine (Array.last parts) None
        Array.foldBack (fun part order -> refine part (Some order)) parts[.. parts.Length - 2] last

    member internal _.Check(variableCount: int) : unit =
        for row in rows do
            if row.Length <> variableCount then
                raise (InputException $"the term order has {row.Length} weights for {variableCount} variables")

        if blockSize > variableCount then
            raise (InputException $"the term order has a block of {blockSize} among {variableCount} variables")

    member internal this.WithLastVariable() : TermOrder =
        if rows.Length = 0 then
            this
        else
            TermOrder(Array.map (fun row -> Array.append row [| BigInteger.Zero |]) rows, kind, blockSize)

    member internal _.Compare(left: ReadOnlySpan<Power>, right: ReadOnlySpan<Power>) : int =
        let mutable result = 0
        let mutable row = 0

        while result = 0 && row < rows.Length do
            result <- BigInteger.Compare(Powers.Weight(left, rows[row]), Powers.Weight(right, rows[row]))
            row <- row + 1

        if result = 0 && kind = TermOrderKind.Grlex then
            result <- Comparison.Degree(left, right)

        if result <> 0 then
            result
        elif kind = TermOrderKind.Grevlex then
            Comparison.Grevlex(left, right)
        elif kind = TermOrderKind.Block then
            Comparison.Block(left, right, blockSize)
        else
            Comparison.Lex(left, right)

    member private _.IsSame(other: TermOrder) : bool =
        kind = other.Kind
        && blockSize = other.BlockSize
        && rows.Length = other.WeightRows.Length
        && (rows.Length = 0 || rows = other.WeightRows)

    interface IEquatable<TermOrder> with
        member this.Equals(other: TermOrder | null) : bool = this.Equals(box other)

    override this.Equals(other: objnull) : bool =
        match other with
        | :? TermOrder as order -> this.IsSame order
        | _ -> false

    override _.GetHashCode() : int =
        HashCode.Combine(int kind, blockSize, hash rows)

    override _.ToString() : string =
        let digits (weight: BigInteger) =
            weight.ToString CultureInfo.InvariantCulture

        let weights =
            rows
            |> Array.map (fun row -> "weight:" + String.Join(',', Array.map digits row))

        let last =
            match kind with
            | TermOrderKind.Grlex -> [| "grlex" |]
            | TermOrderKind.Lex -> [| "lex" |]
            | TermOrderKind.Block -> [| "block:" + digits (BigInteger blockSize) |]
            | _ -> if rows.Length = 0 then [| "grevlex" |] else [||]

        String.Join(';', Array.append weights last)
