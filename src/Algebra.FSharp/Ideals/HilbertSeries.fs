namespace Polytropes.Algebra

open System
open System.Numerics

[<Sealed>]
type HilbertSeries internal (numerator: Polynomial, dimension: int) =
    member _.Numerator: Polynomial = numerator
    member _.Dimension: int = dimension
    member _.Degree: BigInteger = numerator.Evaluate(1).Numerator

    override _.Equals(other: objnull) : bool =
        match other with
        | :? HilbertSeries as series -> dimension = series.Dimension && numerator.Equals series.Numerator
        | _ -> false

    override _.GetHashCode() : int = HashCode.Combine(numerator, dimension)

    override _.ToString() : string =
        let top =
            if numerator.TermCount > 1 then
                $"({numerator})"
            else
                string numerator

        if dimension <= 0 then string numerator
        elif dimension = 1 then $"{top}/(1 - t)"
        else $"{top}/(1 - t)^{dimension}"
