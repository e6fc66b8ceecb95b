namespace Polytropes.Benchmarks;

/// <summary>A Markdown table that is printed row by row, so that a long run shows how far it has come.</summary>
internal sealed class Table : IDisposable
{
    private readonly int _width;

    /// <param name="caption">A paragraph that says what was measured and how.</param>
    /// <param name="columns">The headings. All columns but the first are aligned to the right.</param>
    public Table(string caption, params string[] columns)
    {
        _width = columns.Length;
        Console.WriteLine($"{caption}\n");
        Row(columns);
        Row([.. columns.Select((_, index) => index == 0 ? "---" : "---:")]);
    }

    public void Row(params object[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, _width);
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    public void Dispose() => Console.WriteLine();
}
