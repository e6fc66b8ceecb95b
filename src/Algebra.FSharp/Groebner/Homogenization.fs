namespace Polytropes.Algebra.Groebner

open System

/// Moves polynomials between orders, and to and from homogeneous ones. The table's last variable is kept for that.
module internal Homogenization =
    /// The terms of a polynomial that are not zero, with their monomials mapped one to one, sorted and normalized.
    let private rebuild
        (ranking: Ranking, arithmetic: IArithmetic<'T>)
        (image: int -> int)
        (polynomial: Packed<'T>)
        : Packed<'T> =
        let shape = polynomial.Shape
        let monomials = Growable<int>()
        let values = Growable<'T>()

        for index in 0 .. shape.TailLength do
            if not (arithmetic.IsZero polynomial.Coefficients[index]) then
                monomials.Add(image (shape.Monomial index))
                values.Add polynomial.Coefficients[index]

        let order = ranking.Descending(monomials.Items, monomials.Count)
        let sorted: 'T[] = Array.zeroCreate order.Length
        let tail: int[] = Array.zeroCreate (order.Length - 1)

        for index in 0 .. order.Length - 1 do
            sorted[index] <- values[order[index]]

            if index > 0 then
                tail[index - 1] <- monomials[order[index]]

        arithmetic.Normalize(Span sorted)

        { Shape = Shape.sparse monomials[order[0]] tail
          Coefficients = sorted }

    let private degreeRange (table: MonomialTable) (shape: Shape) : struct (int64 * int64) =
        let mutable least = Int64.MaxValue
        let mutable greatest = 0L

        for index in 0 .. shape.TailLength do
            least <- Math.Min(least, table.Degree(shape.Monomial index))
            greatest <- Math.Max(greatest, table.Degree(shape.Monomial index))

        struct (least, greatest)

    let areHomogeneous (table: MonomialTable) (polynomials: Packed<'T>[]) : bool =
        let mutable homogeneous = true

        for polynomial in polynomials do
            let struct (least, greatest) = degreeRange table polynomial.Shape
            homogeneous <- homogeneous && least = greatest

        homogeneous

    let reorder (ranking: Ranking, arithmetic: IArithmetic<'T>) (polynomials: Packed<'T>[]) : Packed<'T>[] =
        Array.map (rebuild (ranking, arithmetic) id) polynomials

    /// The reduced basis by way of that of the homogenized generators, in the order that compares total degrees and
    /// then the monomials without the new variable. A leading term there stays one when that variable is set to 1, so
    /// a Gröbner basis stays one.
    let basis
        (table: MonomialTable, ranking: Ranking, arithmetic: IArithmetic<'T>)
        (homogeneousBasis: Ranking -> Packed<'T>[] -> Packed<'T>[])
        (interreduce: Ranking -> Packed<'T>[] -> Packed<'T>[])
        (generators: Packed<'T>[])
        : Packed<'T>[] =
        let extra = table.Variables - 1

        let graded =
            Ranking(table, Criterion.Degree(0, table.Variables) :: ranking.Criteria)

        let homogenize (polynomial: Packed<'T>) : Packed<'T> =
            let struct (_, degree) = degreeRange table polynomial.Shape

            let image (monomial: int) =
                table.Product(monomial, table.Power(extra, degree - table.Degree monomial))

            rebuild (graded, arithmetic) image polynomial

        let dehomogenize (monomial: int) : int =
            table.Quotient(monomial, table.Power(extra, int64 (table.Exponent(monomial, extra))))

        homogeneousBasis graded (Array.map homogenize generators)
        |> Array.map (rebuild (ranking, arithmetic) dehomogenize)
        |> interreduce ranking
