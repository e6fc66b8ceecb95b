namespace Polytropes;

/// <summary>A rectangular table of numbers, in any form that a matrix may be pasted in.</summary>
/// <param name="Rows">The rows, all of one length, without their labels.</param>
/// <param name="Lines">The line of the file on which each row starts.</param>
/// <param name="ColumnLabels">The labels above the columns, if there are any.</param>
/// <param name="RowLabels">The labels before the rows, if there are any.</param>
internal sealed record NumberTable(Bound[][] Rows, int[] Lines, string[]? ColumnLabels, string[]? RowLabels)
{
    /// <summary>Reads a whole file as one table, which has at least one row. Empty lines part nothing.</summary>
    /// <exception cref="InputException">The file holds no such table.</exception>
    public static NumberTable Read(Stream input)
    {
        var lines = new TextLines(input);
        var (rows, numbers) = (new List<Bound[]>(), new List<int>());
        while (lines.Next() is { } line)
        {
            if (PolytropeReader.Numbers(line, lines.Number) is { Length: > 0 } row)
            {
                rows.Add(row);
                numbers.Add(lines.Number);
                if (row.Length != rows[0].Length)
                {
                    throw new InputException(
                        $"this row has {row.Length} entries, but the first has {rows[0].Length}", lines.Number);
                }
            }
        }

        return rows.Count > 0 ? new([.. rows], [.. numbers], null, null) : throw new InputException("there are no numbers");
    }
}
