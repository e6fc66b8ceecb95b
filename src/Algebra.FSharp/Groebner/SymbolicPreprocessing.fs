namespace Polytropes.Algebra.Groebner

open System.Collections.Generic

/// Builds matrices: the rows asked for, and a reducer for each monomial that is or becomes part of one.
[<Sealed>]
type internal SymbolicPreprocessing(workspace: Workspace, ranking: Ranking, shapes: Growable<Shape>) =
    let table = workspace.Table

    // Until the matrix is finished, columns are numbered as they are met, and a monomial's mark is its column + 1.
    let monomials = Growable<int>()
    let pivots = Growable<int>()
    let upper = Growable<Row>()
    let lower = Growable<Row>()
    let entries = Growable<int>()
    let groupEnds = Growable<int>()

    /// How many columns of each group, counted from its end, are filled in.
    let filled = Growable<int>()

    /// The group of each multiplier, for each shared support.
    let groups = Dictionary<int[], Dictionary<int, int>>()

    // The lower rows with one leading column form a chain.
    let lastLower = Growable<int>()
    let previousLower = Growable<int>()

    let columnOf (monomial: int) : int =
        let marks = table.Marks

        if marks[monomial] = 0 then
            monomials.Add monomial
            pivots.Add -1
            lastLower.Add -1
            marks[monomial] <- monomials.Count

        marks[monomial] - 1

    let newGroup (length: int) : int =
        workspace.CheckEntries(int64 entries.Count + int64 length)
        entries.Resize(entries.Count + length)
        groupEnds.Add entries.Count
        filled.Add 0
        filled.Count - 1

    let sharedGroup (support: int[]) (multiplier: int) : int =
        if not (groups.ContainsKey support) then
            groups[support] <- Dictionary()

        let known = groups[support]

        if not (known.ContainsKey multiplier) then
            known[multiplier] <- newGroup support.Length

        known[multiplier]

    /// The multiple of a polynomial that has this leading column; the polynomial itself if it is a quotient.
    let multiple (source: int) (lead: int) : Row =
        let shape = shapes[source]
        let support = shape.Support
        let length = shape.TailLength

        let multiplier =
            if lead < 0 || length = 0 then
                0
            else
                table.Quotient(monomials[lead], shape.Lead)

        let group =
            if shape.Shared then
                sharedGroup support multiplier
            else
                newGroup length

        let finish = groupEnds[group]

        if length > filled[group] then
            let missing = length - filled[group]
            let columns = entries.Items
            table.Products(multiplier, support, shape.Start, missing, columns, finish - length)
            let marks = table.Marks
            filled[group] <- length

            for entry in finish - length .. finish - length + missing - 1 do
                let mark = marks[columns[entry]]
                columns[entry] <- if mark > 0 then mark - 1 else columnOf columns[entry]

        { Source = source
          Lead = lead
          Group = group
          First = finish - length }

    let addUpper (source: int) (column: int) : unit =
        pivots[column] <- upper.Count
        upper.Add(multiple source column)

    /// Adds one half of a pair, unless another pair has. The first half with a leading column reduces the others.
    let addHalf (source: int) (column: int) : unit =
        if pivots[column] < 0 then
            addUpper source column
        elif upper[pivots[column]].Source <> source then
            let mutable row = lastLower[column]

            while row >= 0 && lower[row].Source <> source do
                row <- previousLower[row]

            if row < 0 then
                previousLower.Add lastLower[column]
                lastLower[column] <- lower.Count
                lower.Add(multiple source column)

    let renumbered (rank: int[]) (rows: Growable<Row>) : Row[] =
        let copy = rows.ToArray()

        for index in 0 .. copy.Length - 1 do
            if copy[index].Lead >= 0 then
                copy[index] <-
                    { copy[index] with
                        Lead = rank[copy[index].Lead] }

        copy

    /// Adds a polynomial or a quotient as a lower row.
    member _.AddLower(source: int) : unit =
        let lead = shapes[source].Lead
        previousLower.Add -1
        lower.Add(multiple source (if lead < 0 then -1 else columnOf lead))

    member this.AddPairs(pairs: Pair[]) : unit =
        for pair in pairs do
            workspace.Check()

            if pair.Second < 0 then
                this.AddLower pair.First
            else
                addHalf pair.First (columnOf pair.Lcm)
                addHalf pair.Second (columnOf pair.Lcm)

    /// Adds the reducers and sorts the columns. The next matrix reuses the entries of this one.
    member _.Finish(reducers: Reducers) : Matrix =
        let mutable column = 0

        while column < monomials.Count do
            workspace.Check()

            if pivots[column] < 0 then
                let reducer = reducers.Find monomials[column]

                if reducer >= 0 then
                    addUpper reducer column

            column <- column + 1

        let order = ranking.Descending(monomials.Items, monomials.Count)
        let rank: int[] = Array.zeroCreate order.Length
        let sortedMonomials: int[] = Array.zeroCreate order.Length
        let sortedPivots: int[] = Array.zeroCreate order.Length

        for position in 0 .. order.Length - 1 do
            rank[order[position]] <- position
            sortedMonomials[position] <- monomials[order[position]]
            sortedPivots[position] <- pivots[order[position]]
            table.Marks[sortedMonomials[position]] <- 0

        let columns = entries.Items

        for group in 0 .. groupEnds.Count - 1 do
            for entry in groupEnds[group] - filled[group] .. groupEnds[group] - 1 do
                columns[entry] <- rank[columns[entry]]

        let matrix =
            { Monomials = sortedMonomials
              Upper = renumbered rank upper
              Pivots = sortedPivots
              Lower = renumbered rank lower
              Entries = columns
              GroupEnds = groupEnds.ToArray() }

        for list in [| monomials; pivots; entries; groupEnds; filled; lastLower; previousLower |] do
            list.Clear()

        upper.Clear()
        lower.Clear()
        groups.Clear()
        matrix
