namespace Polytropes;

/// <summary>Takes the lines of one entry. A damaged entry must end where the next one starts.</summary>
internal static class EntryExtent
{
    /// <summary>The lines of words before an entry.</summary>
    public static List<SourceLine> Heading(SourceLines lines)
    {
        var (heading, compares) = (new List<SourceLine>(), false);
        while (lines.Peek() is { } line)
        {
            if (line is { Kind: LineKind.Row, Numbers: 2, Text: [' ', ..] } && IsMacaulay2Type(lines.Peek(1)))
            {
                // The exponents of "Matrix ZZ^3 <--- ZZ^3" are printed on a line of their own.
                lines.Take();
            }
            else if (compares && line.Kind == LineKind.Rule
                && lines.Peek(1)?.Kind is not (LineKind.Row or LineKind.Literal or LineKind.Weights)
                && (ConstraintSystem.IsSeparator(line) || lines.Peek(1)?.Compares == true))
            {
                break;
            }
            else if (line.Kind is not (LineKind.Blank or LineKind.Rule) && !IsMacaulay2Type(line)
                && !OpensConstraints(lines))
            {
                var isWords = line.Kind == LineKind.Prose || (line.Kind == LineKind.Relation && !compares
                    && lines.Peek(1) is { Kind: LineKind.Row, Numbers: > 1 });
                if (!isWords || NormalizFile.Starts(line) || LatteFile.StartsCdd(line))
                {
                    break;
                }

                heading.Add(line);
                compares |= line.Compares;
            }

            lines.Take();
        }

        return heading;
    }

    /// <summary>Adds the lines before the next one that ends the entry, less the blank ones.</summary>
    public static List<SourceLine> Until(SourceLines lines, List<SourceLine> entry, Func<SourceLine, bool> ends)
    {
        for (; lines.Peek() is { } line && !ends(line); lines.Take())
        {
            if (line.Kind is not (LineKind.Blank or LineKind.Rule))
            {
                entry.Add(line);
            }
        }

        return entry;
    }

    /// <summary>Adds the lines of a system of constraints, with any rules that do not end it.</summary>
    public static List<SourceLine> Constraints(SourceLines lines, List<SourceLine> entry)
    {
        for (; lines.Peek() is { } line && !ConstraintSystem.IsSeparator(line); lines.Take())
        {
            if (line.Kind != LineKind.Blank)
            {
                entry.Add(line);
            }
        }

        return entry;
    }

    /// <summary>Options may follow the word <c>end</c>, so the file goes on until another one starts.</summary>
    public static List<SourceLine> CddFile(SourceLines lines) => Until(
        lines,
        Until(lines, [lines.Take()], line => line.FirstWord == "end"),
        line => LatteFile.StartsCdd(line) && !LatteFile.IsOption(line));

    /// <summary>The lines up to the bracket that closes the first one.</summary>
    public static List<SourceLine> Literal(SourceLines lines)
    {
        List<SourceLine> entry = [lines.Take()];
        var (first, depth) = (entry[0], (long)entry[0].Depth);

        // With --from, rows in braces are rows of one table.
        while ((depth > 0 || first.Kind == LineKind.Weights) && lines.Peek() is { } line)
        {
            if (depth > 0 ? Restarts(first, entry[^1], line) : line.Kind != LineKind.Weights)
            {
                break;
            }

            depth += lines.Take().Depth;
            if (line.Kind != LineKind.Blank || line.Text.AsSpan().IndexOfAny(",;") >= 0)
            {
                entry.Add(line);
            }
        }

        return entry;
    }

    /// <summary>The lines up to a blank one, and past it if the table plainly goes on.</summary>
    public static List<SourceLine> Table(SourceLines lines, List<SourceLine> heading)
    {
        List<SourceLine> rows = [lines.Take()];
        if (rows[0] is { Numbers: 1, EndsInOperator: true })
        {
            // MATLAB leaves a line empty between a common factor and its matrix, which must be refused with it.
            AfterBlank(lines);
        }

        Until(lines, rows, line => line.Kind is LineKind.Blank or LineKind.Weights or LineKind.Literal);
        if (LatteFile.Shape(rows[0]) is (var count, > 2 and var width) && (rows.Count == 1 || rows[1].Numbers == width))
        {
            while (AfterBlank(lines) is { Kind: LineKind.Row } line
                && (LatteFile.IsOption(line) || (rows.Count <= count && line.Numbers == width)))
            {
                rows.Add(lines.Take());
            }
        }
        else if (heading.Count > 0 && HasPoints(heading[^1], rows))
        {
            while (AfterBlank(lines) is { Kind: LineKind.Row })
            {
                rows.Add(lines.Take());
            }
        }
        else if (rows[^1].Numbers > rows.Count && rows[^1].Numbers <= 2 * BoundMatrix.MaxSize)
        {
            CompleteMatrix(lines, heading, rows);
        }

        return rows;
    }

    private static bool IsMacaulay2Type(SourceLine? line) =>
        line?.Text is ['o', >= '0' and <= '9', ..] && line.Text.Contains(" : Matrix", StringComparison.Ordinal);

    /// <summary>
    /// Whether rows under labels are not the start of a matrix, so that an empty row cannot end them.
    /// </summary>
    private static bool HasPoints(SourceLine header, List<SourceLine> rows)
    {
        var delimiter = DelimitedRows.Delimiter(rows);
        return delimiter != DelimitedRows.Spaces && DelimitedRows.Split(rows[0], delimiter) is var cells
            && DelimitedRows.Split(header, delimiter) is [{ IsBlank: false }, _, ..] labels
            && labels.Length == cells.Length && Array.TrueForAll(cells, cell => cell.IsNumeric)
            && (rows.Count > cells.Length || (rows.Count < cells.Length && !cells[0].IsZeroOrInfinite));
    }

    private static bool OpensConstraints(SourceLines lines) =>
        lines.Peek() is { Kind: LineKind.Literal } line && line.Value.Trim() is "[" or "{" or "("
        && lines.Peek(1)?.Kind == LineKind.Relation;

    private static SourceLine? AfterBlank(SourceLines lines)
    {
        while (lines.Peek()?.Kind == LineKind.Blank)
        {
            lines.Take();
        }

        return lines.Peek();
    }

    /// <summary>Whether a line cannot belong to the open list, which then lacks a closing bracket.</summary>
    private static bool Restarts(SourceLine first, SourceLine last, SourceLine line)
    {
        var isObject = first.Value.Contains(':') || first.Value.Contains("=>", StringComparison.Ordinal);
        if (first is { HasNumber: true, Opening: > 0 } && !isObject && line.Opening >= first.Opening)
        {
            return true;
        }

        if (line.Kind == LineKind.Blank || line.Text[0] is ' ' or '\t' or ')' or ']' or '}'
            || last.Text.AsSpan().TrimEnd() is [.., ',' or ';' or ':' or '(' or '[' or '{'])
        {
            return false;
        }

        // In MATLAB and Julia a line break alone parts rows.
        var partsRows = first.Opening == 1 && first.Value.Contains('[') && line.Kind == LineKind.Row;
        return line.Text[0] == '{' || (last.Number + 1 < line.Number && !partsRows);
    }

    /// <summary>
    /// Joins the rows after blank lines to a matrix that lacks some, if they end with a paragraph and every row has its
    /// 0 on the diagonal, or its label in the heading. Otherwise they are other entries.
    /// </summary>
    private static void CompleteMatrix(SourceLines lines, List<SourceLine> heading, List<SourceLine> rows)
    {
        var (whole, offset) = (new List<SourceLine>(rows), 0);
        var delimiter = DelimitedRows.Delimiter(rows);
        var size = Entries(rows[^1]).Length;
        var labels = heading.Count > 0 ? DelimitedRows.Split(heading[^1], delimiter) : null;
        for (var k = 0; k < size; k++)
        {
            while (k == whole.Count && lines.Peek(offset++) is { Kind: LineKind.Row or LineKind.Blank } line)
            {
                if (line.Kind == LineKind.Row)
                {
                    whole.Add(line);
                }
            }

            var row = k < whole.Count && whole[k].Numbers <= 2 * size ? Entries(whole[k]) : [];
            if (row.Length != size || !(row[k].IsZeroOrInfinite || IsLabelled(whole[k])))
            {
                return;
            }
        }

        if (offset > 0 && lines.Peek(offset)?.Kind != LineKind.Row)
        {
            rows.AddRange(whole.GetRange(rows.Count, whole.Count - rows.Count));
            for (; offset > 0; offset--)
            {
                lines.Take();
            }
        }

        bool IsLabelled(SourceLine line) => LabelledCells.Names(labels, [DelimitedRows.Split(line, delimiter)]);

        Cell[] Entries(SourceLine line) =>
            Array.FindAll(DelimitedRows.Split(line, delimiter), cell => NumberReader.LooksNumeric(cell.Text));
    }
}
