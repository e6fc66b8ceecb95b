namespace Polytropes.Algebra.Groebner

open System

/// The monomials of a polynomial, or the columns of a row, from the greatest to the least.
[<NoEquality; NoComparison>]
type internal Shape =
    {
        /// The leading monomial, or -1 for a quotient: all terms are then in the tail, and the coefficient that would
        /// lead is their denominator.
        Lead: int
        /// The tail is this array from `Start` on.
        Support: int[]
        Start: int
        /// Whether other polynomials use the same `Support`.
        Shared: bool
    }

    member this.TailLength: int = this.Support.Length - this.Start

    /// The monomial that goes with the coefficient at this index.
    member this.Monomial(index: int) : int =
        if index = 0 then
            this.Lead
        else
            this.Support[this.Start + index - 1]

/// The rows of one echelon form tend to have nearly the same support. Padded with zeros until it is the same, they
/// need one set of monomial products for each multiplier, and their multiples are dense blocks of later matrices.
module internal Shape =
    /// Shorter rows gain nothing from sharing.
    [<Literal>]
    let ShortestShared = 24

    [<Literal>]
    let private MostFamilies = 16

    let sparse (lead: int) (tail: int[]) : Shape =
        { Lead = lead
          Support = tail
          Start = 0
          Shared = false }

    /// The union of the supports of the unshared rows that lie mostly within the support of `longest`.
    let private unionAround (longest: Shape) (shapes: Shape[]) (columns: int) : int[] * bool[] =
        let inLongest: bool[] = Array.zeroCreate columns
        let inUnion: bool[] = Array.zeroCreate columns
        let related: bool[] = Array.zeroCreate shapes.Length

        for column in longest.Support do
            inLongest[column] <- true

        for index in 0 .. shapes.Length - 1 do
            let shape = shapes[index]

            if not shape.Shared && shape.TailLength >= ShortestShared then
                let mutable common = 0

                for column in shape.Support do
                    common <- common + Convert.ToInt32 inLongest[column]

                if 2 * common > shape.TailLength then
                    related[index] <- true

                    for column in shape.Support do
                        inUnion[column] <- true

        let union = Growable<int>()

        for column in 0 .. columns - 1 do
            if inUnion[column] then
                union.Add column

        union.ToArray(), related

    /// Lets sparse rows share supports, wherever that leaves them at least half full. No leading column may be in a
    /// tail.
    let share (columns: int) (rows: Shape[]) : Shape[] =
        let shapes = Array.copy rows
        let mutable families = if rows.Length > 1 then 0 else MostFamilies

        while families < MostFamilies do
            let mutable longest = -1
            let mutable length = ShortestShared - 1

            for index in 0 .. shapes.Length - 1 do
                if
                    not shapes[index].Shared
                    && shapes[index].Lead >= 0
                    && shapes[index].TailLength > length
                then
                    longest <- index
                    length <- shapes[index].TailLength

            if longest < 0 then
                families <- MostFamilies
            else
                let union, related = unionAround shapes[longest] shapes columns
                shapes[longest] <- { shapes[longest] with Shared = true }
                families <- families + 1

                for index in 0 .. shapes.Length - 1 do
                    if related[index] then
                        let lead = rows[index].Lead
                        let start = ~~~(Array.BinarySearch(union, lead))

                        if 2 * rows[index].TailLength >= union.Length - start then
                            shapes[index] <-
                                { Lead = lead
                                  Support = union
                                  Start = start
                                  Shared = true }

        shapes

    /// Replaces columns by the monomials that they stand for. What was shared stays shared.
    let relabel (monomials: int[]) (shapes: Shape[]) : Shape[] =
        let before = Growable<int[]>()
        let after = Growable<int[]>()
        let relabelled: Shape[] = Array.zeroCreate shapes.Length

        for index in 0 .. shapes.Length - 1 do
            let shape = shapes[index]
            let mutable known = if shape.Shared then before.Count - 1 else -1

            while known >= 0 && not (obj.ReferenceEquals(before[known], shape.Support)) do
                known <- known - 1

            let support =
                if known >= 0 then
                    after[known]
                else
                    Array.zeroCreate shape.Support.Length

            if known < 0 then
                for position in 0 .. support.Length - 1 do
                    support[position] <- monomials[shape.Support[position]]

                if shape.Shared then
                    before.Add shape.Support
                    after.Add support

            relabelled[index] <-
                { shape with
                    Lead = (if shape.Lead < 0 then -1 else monomials[shape.Lead])
                    Support = support }

        relabelled

    /// Whether finitely many monomials in the first variables escape the leading monomials: whether these include a
    /// power of each.
    let leaveFinitelyMany (table: MonomialTable) (variables: int) (shapes: Shape[]) : bool =
        let isPower (variable: int) (shape: Shape) =
            int64 (table.Exponent(shape.Lead, variable)) = table.Degree shape.Lead

        Seq.forall (fun variable -> Array.exists (isPower variable) shapes) (seq { 0 .. variables - 1 })
