namespace Polytropes.Algebra.Groebner

#nowarn "9"

open System
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// The entries of one group that fall into one panel.
[<Struct; NoEquality; NoComparison>]
type internal Tile = { Group: int; First: int; Count: int }

/// A matrix cut into panels of columns whose sums fit the first-level cache, and pinned for the kernels.
[<Sealed>]
type internal Panels(matrix: Matrix, coefficients: int[][]) =
    let groups = matrix.GroupEnds.Length
    let count = (matrix.Columns + Panels.Width - 1) / Panels.Width
    let tiles: Growable<Tile>[] = Array.zeroCreate count
    let firstSlots: int[] = Array.zeroCreate (groups + 1)
    let free = Growable<int>()
    let freeBefore: int[] = Array.zeroCreate count
    let addresses: nativeint[] = Array.zeroCreate coefficients.Length
    let handles = Growable<nativeint>()

    let pin (array: int[]) : nativeint =
        let handle = GCHandle.Alloc(array, GCHandleType.Pinned)
        handles.Add(GCHandle.ToIntPtr handle)
        handle.AddrOfPinnedObject()

    let entries = NativePtr.ofNativeInt<int> (pin matrix.Entries)

    do
        let starts = Array.copy matrix.GroupEnds

        for rows in [| matrix.Upper; matrix.Lower |] do
            for row in rows do
                starts[row.Group] <- Math.Min(starts[row.Group], row.First)
                firstSlots[row.Group + 1] <- firstSlots[row.Group + 1] + 1

                if addresses[row.Source] = 0n then
                    addresses[row.Source] <- pin coefficients[row.Source]

        for column in 0 .. matrix.Columns - 1 do
            if column % Panels.Width = 0 then
                tiles[column / Panels.Width] <- Growable()
                freeBefore[column / Panels.Width] <- free.Count

            if matrix.Pivots[column] < 0 then
                free.Add column

        for group in 0 .. groups - 1 do
            let finish = matrix.GroupEnds[group]
            let mutable entry = starts[group]
            firstSlots[group + 1] <- firstSlots[group + 1] + firstSlots[group]

            while entry < finish do
                let first = entry
                let panel = matrix.Entries[first] / Panels.Width

                while entry < finish && matrix.Entries[entry] < (panel + 1) * Panels.Width do
                    entry <- entry + 1

                tiles[panel].Add { Group = group; First = first; Count = entry - first }

    static member Width: int = 64

    member _.Matrix: Matrix = matrix
    member _.Count: int = count
    member _.Entries: nativeptr<int> = entries
    member _.Tiles(panel: int) : Growable<Tile> = tiles[panel]

    /// Each row has a slot for its multipliers, and those of a group are consecutive.
    member _.FirstSlots: int[] = firstSlots

    /// The columns without a pivot.
    member val Free: int[] = free.ToArray()

    member _.FreeBefore(panel: int) : int = freeBefore[panel]

    /// The address from which a row's coefficients are indexed like its columns; the leading one is just before them.
    member _.Scalars(row: Row) : nativeint = addresses[row.Source] + 4n * nativeint (1 - row.First)

    interface IDisposable with
        member _.Dispose() =
            for index in 0 .. handles.Count - 1 do
                GCHandle.FromIntPtr(handles[index]).Free()

/// Reduces `Lane.Count` combinations of lower rows at once, in one pass over the columns. It belongs to one thread.
///
/// When the pass reaches a pivot, the residues of that column are the multipliers of its row. The row is subtracted
/// from the rest of the panel at once. For later panels it waits with the other rows of its group, and together they
/// are subtracted as a dense block.
[<Sealed>]
type internal Sweep(scratch: Scratch, lanes: Lanes, panels: Panels) =
    let matrix = panels.Matrix
    let slots = matrix.Upper.Length + matrix.Lower.Length
    let multipliers = scratch.Vectors(int64 slots)
    let scalars = scratch.Addresses slots
    let nextSlots = Array.copy panels.FirstSlots
    let panelSums = scratch.ZeroSums Panels.Width
    let zero = NativePtr.ofNativeInt<int> (NativePtr.toNativeInt (scratch.ZeroSums 1))
    let spare = scratch.Vectors 1L
    let remainders = DenseRows(scratch, Lane.Count, panels.Free.Length)

    let vector (slot: int) : nativeptr<int> = Lane.at multipliers (slot * Lane.Count)

    let subtract (slot: int) (rows: int) (position: int) (targets: nativeptr<int>) (columns: int) (panel: int) : unit =
        let block =
            { Vectors = vector slot
              Scalars = Lane.at scalars slot
              Rows = rows
              Position = position
              Targets = targets
              Columns = columns }

        lanes.Subtract(&block, Lane.at panelSums (-panel * Panels.Width * Lane.Count))

    /// Takes up a row whose multipliers are in its group's next slot, and subtracts its tail from the current panel.
    let admit (row: Row) (panel: int) : unit =
        let slot = nextSlots[row.Group]
        let finish = matrix.GroupEnds[row.Group]
        let mutable entry = row.First
        nextSlots[row.Group] <- slot + 1
        NativePtr.set scalars slot (panels.Scalars row)

        while entry < finish && NativePtr.get panels.Entries entry < (panel + 1) * Panels.Width do
            entry <- entry + 1

        if entry > row.First then
            subtract slot 1 row.First (Lane.at panels.Entries row.First) (entry - row.First) panel

    let subtractWaiting (panel: int) : unit =
        let tiles = panels.Tiles panel

        for index in 0 .. tiles.Count - 1 do
            let tile = tiles[index]
            let first = panels.FirstSlots[tile.Group]

            if nextSlots[tile.Group] > first then
                subtract first (nextSlots[tile.Group] - first) tile.First (Lane.at panels.Entries tile.First) tile.Count panel

    let settle (panel: int) : unit =
        let mutable free = panels.FreeBefore panel

        for column in panel * Panels.Width .. Math.Min((panel + 1) * Panels.Width, matrix.Columns) - 1 do
            let sums = Lane.at panelSums (column % Panels.Width * Lane.Count)

            if matrix.Pivots[column] >= 0 then
                let row = matrix.Upper[matrix.Pivots[column]]

                if lanes.Settle(sums, zero, vector nextSlots[row.Group]) then
                    admit row panel
            else
                if lanes.Settle(sums, zero, spare) then
                    let target = Lane.at (remainders.Vector(0, free / Lane.Count)) (free % Lane.Count)

                    for lane in 0 .. Lane.Count - 1 do
                        NativePtr.set target (lane * Lane.Count) (NativePtr.get spare lane)

                free <- free + 1

    /// The remainders on the free columns, one for each lane. `rows` come by ascending leading column, and `weigh`
    /// writes how much of each to subtract in each lane.
    member _.Run(rows: ReadOnlySpan<int>, withLeads: bool, weigh: Action<int, nativeint>) : DenseRows =
        let mutable next = 0
        Array.Copy(panels.FirstSlots, nextSlots, nextSlots.Length)
        remainders.Clear Lane.Count

        for panel in Math.Max(matrix.Lower[rows[0]].Lead, 0) / Panels.Width .. panels.Count - 1 do
            subtractWaiting panel

            while next < rows.Length && matrix.Lower[rows[next]].Lead < (panel + 1) * Panels.Width do
                let row = matrix.Lower[rows[next]]
                let slot = nextSlots[row.Group]
                weigh.Invoke(next, NativePtr.toNativeInt (vector slot))
                admit row panel
                next <- next + 1

                if withLeads then
                    NativePtr.write spare row.Lead
                    subtract slot 1 (row.First - 1) spare 1 panel

            settle panel

        remainders
