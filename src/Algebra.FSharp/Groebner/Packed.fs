namespace Polytropes.Algebra.Groebner

/// A polynomial or row: the leading coefficient, then those of the tail, which are zero only on a shared support.
[<NoEquality; NoComparison>]
type internal Packed<'T> = { Shape: Shape; Coefficients: 'T[] }

module internal Packed =
    let shapes (rows: Packed<'T>[]) : Shape[] =
        let shapes: Shape[] = Array.zeroCreate rows.Length

        for index in 0 .. rows.Length - 1 do
            shapes[index] <- rows[index].Shape

        shapes

    let coefficients (rows: Packed<'T>[]) : 'T[][] =
        let coefficients: 'T[][] = Array.zeroCreate rows.Length

        for index in 0 .. rows.Length - 1 do
            coefficients[index] <- rows[index].Coefficients

        coefficients

    let zip (shapes: Shape[]) (coefficients: 'T[][]) : Packed<'T>[] =
        let rows: Packed<'T>[] = Array.zeroCreate shapes.Length

        for index in 0 .. rows.Length - 1 do
            rows[index] <-
                { Shape = shapes[index]
                  Coefficients = coefficients[index] }

        rows

    let relabel (monomials: int[]) (rows: Packed<'T>[]) : Packed<'T>[] =
        zip (Shape.relabel monomials (shapes rows)) (coefficients rows)

    /// The coefficients of a row in another shape; empty if the leads differ or that shape lacks one of its terms.
    let reshape (shape: Shape) (row: Packed<'T>) : 'T[] =
        let values: 'T[] = Array.zeroCreate (1 + shape.TailLength)
        let mutable position = shape.Start
        let mutable fits = shape.Lead = row.Shape.Lead
        values[0] <- row.Coefficients[0]

        for index in 1 .. row.Coefficients.Length - 1 do
            let column = row.Shape.Support[row.Shape.Start + index - 1]

            while position < shape.Support.Length && shape.Support[position] < column do
                position <- position + 1

            if position < shape.Support.Length && shape.Support[position] = column then
                values[1 + position - shape.Start] <- row.Coefficients[index]
            else
                fits <- fits && Unchecked.equals row.Coefficients[index] Unchecked.defaultof<'T>

        if fits then values else [||]

    /// The same rows, on shared supports where that pays.
    let share (columns: int) (rows: Packed<'T>[]) : Packed<'T>[] =
        let shapes = Shape.share columns (shapes rows)
        let values = coefficients rows

        for index in 0 .. rows.Length - 1 do
            if shapes[index].Shared && not rows[index].Shape.Shared then
                values[index] <- reshape shapes[index] rows[index]

        zip shapes values

    /// The same rows with each coefficient converted.
    let inline convert ([<InlineIfLambda>] conversion: 'T -> 'U) (rows: Packed<'T>[]) : Packed<'U>[] =
        let converted: 'U[][] = Array.zeroCreate rows.Length

        for index in 0 .. rows.Length - 1 do
            let values = rows[index].Coefficients
            converted[index] <- Array.zeroCreate values.Length

            for position in 0 .. values.Length - 1 do
                converted[index][position] <- conversion values[position]

        zip (shapes rows) converted

    let areBinomials (polynomials: Packed<'T>[]) : bool =
        let mutable binomials = true

        for polynomial in polynomials do
            binomials <- binomials && polynomial.Shape.TailLength <= 1

        binomials
