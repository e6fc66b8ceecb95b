namespace Polytropes.Algebra.Groebner

#nowarn "9"

open System
open System.Runtime.InteropServices
open System.Threading
open Microsoft.FSharp.NativeInterop

/// Aligned memory outside the collected heap, freed all at once. Pages that are never touched cost nothing.
[<Sealed>]
type internal Scratch() =
    let blocks = Growable<nativeint>()

    member _.Bytes(count: int64) : nativeint =
        let address = NativePtr.ofVoidPtr<byte> (NativeMemory.AlignedAlloc(unativeint (count + 64L), 64un))
        blocks.Add(NativePtr.toNativeInt address)
        NativePtr.toNativeInt address

    member this.Vectors(count: int64) : nativeptr<int> = NativePtr.ofNativeInt (this.Bytes(count * 4L * int64 Lane.Count))
    member this.Addresses(count: int) : nativeptr<nativeint> = NativePtr.ofNativeInt (this.Bytes(int64 count * 8L))

    member this.ZeroSums(count: int) : nativeptr<int64> =
        let sums = NativePtr.ofNativeInt<int64> (this.Bytes(int64 (count * 8 * Lane.Count)))
        Span<int64>(NativePtr.toVoidPtr sums, count * Lane.Count).Clear()
        sums

    interface IDisposable with
        member _.Dispose() =
            for index in 0 .. blocks.Count - 1 do
                NativeMemory.AlignedFree(blocks[index].ToPointer())

/// Dense rows of residues, cut into strips of one vector. The rows' parts of one strip lie together.
[<Sealed>]
type internal DenseRows(scratch: Scratch, capacity: int, width: int) =
    let strips = (width + Lane.Count - 1) / Lane.Count
    let data = NativePtr.toNativeInt (scratch.Vectors(int64 strips * int64 capacity))

    member _.Strips: int = strips

    member _.Vector(row: int, strip: int) : nativeptr<int> =
        NativePtr.ofNativeInt (data + (nativeint strip * nativeint capacity + nativeint row) * nativeint (4 * Lane.Count))

    member this.Item
        with get (row: int, column: int): int = NativePtr.get (this.Vector(row, column >>> 5)) (column &&& 31)
        and set (row: int, column: int) (value: int) = NativePtr.set (this.Vector(row, column >>> 5)) (column &&& 31) value

    /// Clears the first rows.
    member this.Clear(rows: int) : unit =
        for strip in 0 .. strips - 1 do
            Span<int>(NativePtr.toVoidPtr (this.Vector(0, strip)), rows * Lane.Count).Clear()

    member this.CopyRow(row: int, target: DenseRows, targetRow: int) : unit =
        for strip in 0 .. strips - 1 do
            NativePtr.copyBlock (target.Vector(targetRow, strip)) (this.Vector(row, strip)) Lane.Count

    /// The first column in which the row is not zero, or -1.
    member this.Lead(row: int) : int =
        let mutable strip = 0
        let mutable lead = -1

        while lead < 0 && strip < strips do
            let vector = ReadOnlySpan<int>(NativePtr.toVoidPtr (this.Vector(row, strip)), Lane.Count)
            let lane = vector.IndexOfAnyExcept 0
            lead <- if lane < 0 then -1 else strip * Lane.Count + lane
            strip <- strip + 1

        lead

    /// The row from a column on as the tail of a monic sparse row, in which `labels` name the columns.
    member this.Sparse(row: int, from: int, lead: int, labels: int[]) : Packed<int> =
        let mutable length = 0

        for column in from .. width - 1 do
            length <- length + Convert.ToInt32(this[row, column] <> 0)

        let tail: int[] = Array.zeroCreate length
        let values: int[] = Array.zeroCreate (length + 1)
        values[0] <- 1
        length <- 0

        for column in from .. width - 1 do
            let value = this[row, column]

            if value <> 0 then
                tail[length] <- labels[column]
                length <- length + 1
                values[length] <- value

        { Shape = Shape.sparse lead tail
          Coefficients = values }

/// Subtracts combinations of up to `capacity` dense rows from others. It belongs to one thread.
[<Sealed>]
type internal RowCombiner(scratch: Scratch, lanes: Lanes, capacity: int) =
    let sums = scratch.ZeroSums Lane.Count
    let multipliers = scratch.Vectors(int64 capacity)
    let scalars = scratch.Addresses capacity
    let targets = scratch.Vectors 1L

    do
        for row in 0 .. capacity - 1 do
            NativePtr.set scalars row (NativePtr.toNativeInt (Lane.at multipliers (row * Lane.Count)))

        for target in 0 .. Lane.Count - 1 do
            NativePtr.set targets target target

    /// Sets how much of a source is to be taken from a target; both are counted from the first of their range.
    member _.SetMultiplier(source: int, target: int, value: int) : unit =
        NativePtr.set multipliers (source * Lane.Count + target) value

    /// Subtracts from at most `Lane.Count` targets. The sources are zero before the column `from`.
    member _.Subtract(rows: DenseRows, first: int, count: int, sources: DenseRows, firstSource: int, sourceCount: int, from: int) =
        for strip in from / Lane.Count .. rows.Strips - 1 do
            let block =
                { Vectors = sources.Vector(firstSource, strip)
                  Scalars = scalars
                  Rows = sourceCount
                  Position = 0
                  Targets = targets
                  Columns = count }

            lanes.Subtract(&block, sums)

            for target in 0 .. count - 1 do
                let vector = rows.Vector(first + target, strip)
                lanes.Settle(Lane.at sums (target * Lane.Count), vector, vector) |> ignore

/// A reduced echelon form that threads add rows to. Being reduced, it clears its pivot columns from a row in one pass.
[<Sealed>]
type internal DenseEchelon(scratch: Scratch, lanes: Lanes, capacity: int, width: int) =
    let rows = DenseRows(scratch, capacity, width)
    let leads = Growable<int>()
    let gate = new ReaderWriterLockSlim()

    /// Clears the columns of the pivots from `firstPivot` to `endPivot - 1` from a range of rows.
    let eliminate (combiner: RowCombiner) (targets: DenseRows) (first: int) (count: int) (firstPivot: int) (endPivot: int) =
        for start in first .. Lane.Count .. first + count - 1 do
            let chunk = Math.Min(Lane.Count, first + count - start)
            let mutable from = width

            for pivot in firstPivot .. endPivot - 1 do
                let mutable any = 0

                for target in 0 .. chunk - 1 do
                    let value = targets[start + target, leads[pivot]]
                    combiner.SetMultiplier(pivot - firstPivot, target, value)
                    any <- any ||| value

                if any <> 0 then
                    from <- Math.Min(from, leads[pivot])

            if from < width then
                combiner.Subtract(targets, start, chunk, rows, firstPivot, endPivot - firstPivot, from)

    /// Adds the rows, already reduced by the pivots before `seen`, and returns a bit for each that was independent.
    let insert (combiner: RowCombiner) (block: DenseRows) (count: int) (seen: int) : uint32 =
        let before = leads.Count
        let mutable independent = 0u
        eliminate combiner block 0 count seen before

        for row in 0 .. count - 1 do
            eliminate combiner block row 1 before leads.Count
            let lead = block.Lead row

            if lead >= 0 then
                let pivot = leads.Count
                combiner.SetMultiplier(0, 0, lanes.Field.Balance(1L - int64 (lanes.Field.Inverse block[row, lead])))
                combiner.Subtract(block, row, 1, block, row, 1, lead)
                block.CopyRow(row, rows, pivot)
                leads.Add lead
                eliminate combiner rows before (pivot - before) pivot (pivot + 1)
                independent <- independent ||| (1u <<< row)

        eliminate combiner rows 0 before before leads.Count
        independent

    member _.Rank: int = leads.Count
    member _.Rows: DenseRows = rows
    member _.Lead(row: int) : int = leads[row]

    /// Reduces the first rows of a block in place, and returns the rank at that moment.
    member _.Reduce(combiner: RowCombiner, block: DenseRows, count: int) : int =
        gate.EnterReadLock()

        try
            eliminate combiner block 0 count 0 leads.Count
            leads.Count
        finally
            gate.ExitReadLock()

    /// Adds up to `Lane.Count` rows, and returns a bit for each that raised the rank.
    member this.Add(combiner: RowCombiner, block: DenseRows, count: int) : uint32 =
        let seen = this.Reduce(combiner, block, count)
        let mutable zeros = 0

        while zeros < count && block.Lead zeros < 0 do
            zeros <- zeros + 1

        if zeros = count then
            0u
        else
            gate.EnterWriteLock()

            try
                insert combiner block count seen
            finally
                gate.ExitWriteLock()

    interface IDisposable with
        member _.Dispose() = gate.Dispose()
