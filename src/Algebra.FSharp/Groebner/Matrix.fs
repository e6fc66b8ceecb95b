namespace Polytropes.Algebra.Groebner

/// A multiple of a polynomial. It has no coefficients of its own, and shares its columns with the other multiples of
/// the same support by the same monomial: its group.
[<Struct; NoEquality; NoComparison>]
type internal Row =
    {
        /// The polynomial whose coefficients the row has.
        Source: int
        /// The leading column, or -1 for a quotient.
        Lead: int
        Group: int
        /// Where the columns of the tail begin in the matrix's entries. They end where the group's do.
        First: int
    }

/// The pattern of a Macaulay matrix. Columns are numbered from the greatest monomial to the least.
[<NoEquality; NoComparison>]
type internal Matrix =
    {
        /// The monomial of each column.
        Monomials: int[]
        /// The rows that reduce, with distinct leading columns.
        Upper: Row[]
        /// For each column the upper row that it leads, or -1.
        Pivots: int[]
        /// The rows to be reduced.
        Lower: Row[]
        /// The columns of all groups.
        Entries: int[]
        /// Where the columns of each group end in the entries.
        GroupEnds: int[]
    }

    member this.Columns: int = this.Monomials.Length

    /// The number of entries in the tails of all rows.
    member this.Size: int64 =
        let mutable size = 0L

        for rows in [| this.Upper; this.Lower |] do
            for row in rows do
                size <- size + int64 (this.GroupEnds[row.Group] - row.First)

        size

/// The rows that the lower rows of a matrix add to the span of the upper ones, in reduced echelon form.
[<NoEquality; NoComparison>]
type internal Echelon<'T> =
    {
        /// By ascending leading column.
        Rows: Packed<'T>[]
        /// Lower rows that suffice for this result.
        Useful: int[]
    }

/// Row reduction over one kind of coefficient. The second argument holds the coefficients of each source.
type internal IRowReduction<'T> =
    abstract Echelon: matrix: Matrix * coefficients: 'T[][] -> Echelon<'T>

    /// Each lower row with its tail reduced by the upper rows.
    abstract Remainders: matrix: Matrix * coefficients: 'T[][] -> Packed<'T>[]
