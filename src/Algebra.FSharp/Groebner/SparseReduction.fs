namespace Polytropes.Algebra.Groebner

open System
open System.Numerics

/// A set of columns that gives up its least member first, at a cost that hardly depends on the matrix's width.
[<Sealed>]
type internal ColumnQueue(columns: int) =
    let members: uint64[] = Array.zeroCreate ((columns >>> 6) + 1)
    let occupiedWords: uint64[] = Array.zeroCreate ((columns >>> 12) + 1)

    member _.Add(column: int) : unit =
        members[column >>> 6] <- members[column >>> 6] ||| (1UL <<< column)
        occupiedWords[column >>> 12] <- occupiedWords[column >>> 12] ||| (1UL <<< (column >>> 6))

    /// Removes and returns the least member, which is known to be at least `from`; -1 if there is none.
    member _.Take(from: int) : int =
        let mutable top = from >>> 12

        while top < occupiedWords.Length && occupiedWords[top] = 0UL do
            top <- top + 1

        if top = occupiedWords.Length then
            -1
        else
            let word = (top <<< 6) + BitOperations.TrailingZeroCount occupiedWords[top]
            let bits = members[word]
            members[word] <- bits &&& (bits - 1UL)

            if members[word] = 0UL then
                occupiedWords[top] <- occupiedWords[top] &&& (occupiedWords[top] - 1UL)

            (word <<< 6) + BitOperations.TrailingZeroCount bits

    member _.ToArray() : int[] =
        let found = Growable<int>()

        for top in 0 .. occupiedWords.Length - 1 do
            let mutable words = occupiedWords[top]

            while words <> 0UL do
                let word = (top <<< 6) + BitOperations.TrailingZeroCount words
                let mutable bits = members[word]
                words <- words &&& (words - 1UL)

                while bits <> 0UL do
                    found.Add((word <<< 6) + BitOperations.TrailingZeroCount bits)
                    bits <- bits &&& (bits - 1UL)

        found.ToArray()

/// A row whose tail has the columns from `First` on.
[<Struct; NoEquality; NoComparison>]
type internal SparseRow<'T> =
    { Columns: int[]
      First: int
      Values: 'T[] }

/// Reduces the rows of one matrix one at a time, without fractions.
[<Sealed>]
type internal SparseReducer<'T, 'A when 'A: struct and 'A :> IArithmetic<'T>>
    (workspace: Workspace, arithmetic: 'A, matrix: Matrix, coefficients: 'T[][]) =
    let zero = Unchecked.defaultof<'T>
    let values: 'T[] = Array.zeroCreate matrix.Columns
    let queue = ColumnQueue matrix.Columns
    let pivots: SparseRow<'T>[] = Array.zeroCreate matrix.Columns
    let isPivot: bool[] = Array.zeroCreate matrix.Columns
    let keptColumns = Growable<int>()
    let keptValues = Growable<'T>()

    let view (row: Row) : SparseRow<'T> =
        { Columns = matrix.Entries
          First = row.First
          Values = coefficients[row.Source] }

    let setPivot (row: Packed<'T>) : unit =
        isPivot[row.Shape.Lead] <- true

        pivots[row.Shape.Lead] <-
            { Columns = row.Shape.Support
              First = 0
              Values = row.Coefficients }

    let loadTail (row: SparseRow<'T>) : unit =
        for index in 1 .. row.Values.Length - 1 do
            let column = row.Columns[row.First + index - 1]
            values[column] <- row.Values[index]
            queue.Add column

    let scale (factor: 'T) : unit =
        workspace.Check()

        for column in queue.ToArray() do
            values[column] <- arithmetic.Multiply(values[column], factor)

        for index in 0 .. keptValues.Count - 1 do
            keptValues[index] <- arithmetic.Multiply(keptValues[index], factor)

    let eliminate (value: 'T) (pivot: SparseRow<'T>) : unit =
        let source = pivot.Values
        let mutable multiplier = value

        if not (arithmetic.IsOne source[0]) then
            let struct (numerator, denominator) = arithmetic.Cancel(value, source[0])
            multiplier <- numerator

            if not (arithmetic.IsOne denominator) then
                scale denominator

        for index in 1 .. source.Length - 1 do
            let column = pivot.Columns[pivot.First + index - 1]
            values[column] <- arithmetic.SubtractProduct(values[column], multiplier, source[index])
            queue.Add column

    /// Moves the loaded row, reduced, to the kept entries.
    let drain () : unit =
        workspace.Check()
        let mutable column = queue.Take 0

        while column >= 0 do
            let value = values[column]
            values[column] <- zero

            if not (arithmetic.IsZero value) then
                if isPivot[column] then
                    eliminate value pivots[column]
                else
                    keptColumns.Add column
                    keptValues.Add value

            column <- queue.Take column

    let collect () : Packed<'T> =
        let tail: int[] = Array.zeroCreate (keptColumns.Count - 1)
        let row = keptValues.ToArray()
        Array.Copy(keptColumns.Items, 1, tail, 0, tail.Length)
        arithmetic.Normalize row
        keptColumns.Resize 0
        keptValues.Resize 0

        { Shape = Shape.sparse keptColumns.Items[0] tail
          Coefficients = row }

    let reduceTail (lead: int) (row: SparseRow<'T>) : Packed<'T> =
        keptColumns.Add lead
        keptValues.Add row.Values[0]
        loadTail row
        drain ()
        collect ()

    do
        for row in matrix.Upper do
            pivots[row.Lead] <- view row
            isPivot[row.Lead] <- true

        // Reducing the upper rows first costs a pass over them for each column without a pivot, at most; leaving them
        // costs a pass for each lower row.
        if matrix.Columns - matrix.Upper.Length < matrix.Lower.Length then
            for column in matrix.Columns - 1 .. -1 .. 0 do
                if isPivot[column] && pivots[column].Values.Length > 1 then
                    setPivot (reduceTail column pivots[column])

    member _.Remainders() : Packed<'T>[] =
        let rows: Packed<'T>[] = Array.zeroCreate matrix.Lower.Length

        for index in 0 .. rows.Length - 1 do
            rows[index] <- reduceTail matrix.Lower[index].Lead (view matrix.Lower[index])

        rows

    member _.Echelon() : Echelon<'T> =
        let useful = Growable<int>()

        for index in 0 .. matrix.Lower.Length - 1 do
            let row = matrix.Lower[index]
            values[row.Lead] <- coefficients[row.Source][0]
            queue.Add row.Lead
            loadTail (view row)
            drain ()

            if keptColumns.Count > 0 then
                useful.Add index
                setPivot (collect ())

        let rows: Packed<'T>[] = Array.zeroCreate useful.Count
        let mutable remaining = rows.Length

        for column in matrix.Columns - 1 .. -1 .. 0 do
            if isPivot[column] && matrix.Pivots[column] < 0 then
                remaining <- remaining - 1
                rows[remaining] <- reduceTail column pivots[column]
                setPivot rows[remaining]

        { Rows = rows; Useful = useful.ToArray() }

/// The plain row reduction: for exact coefficients, and for small or very sparse matrices modulo a prime.
[<Sealed>]
type internal SparseReduction<'T, 'A when 'A: struct and 'A :> IArithmetic<'T>>(workspace: Workspace, arithmetic: 'A) =
    interface IRowReduction<'T> with
        member _.Echelon(matrix, coefficients) =
            SparseReducer<'T, 'A>(workspace, arithmetic, matrix, coefficients).Echelon()

        member _.Remainders(matrix, coefficients) =
            SparseReducer<'T, 'A>(workspace, arithmetic, matrix, coefficients).Remainders()
