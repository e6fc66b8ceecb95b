namespace Polytropes;

/// <summary>Reads matrices parted by blank lines, or one weight vector a line.</summary>
internal static class PolytropeReader
{
    public static IEnumerable<InputEntry> Entries(Stream input)
    {
        var lines = new TextLines(input);
        var rows = new List<string>();
        while (true)
        {
            var line = lines.Next()?.Trim();
            var number = lines.Number + (line is null ? 1 : 0);
            if (line is { Length: > 0 } && line[0] != '{')
            {
                rows.Add(line);
                continue;
            }

            if (rows.Count > 0)
            {
                var (matrix, first) = (rows.ToArray(), number - rows.Count);
                rows.Clear();
                yield return new InputEntry(
                    first, () => Polytrope.FromMatrix(matrix.Select((row, k) => Numbers(row, first + k))));
            }

            if (line is null)
            {
                yield break;
            }

            if (line.Length > 0)
            {
                yield return new InputEntry(number, () => Polytrope.FromWeights(Numbers(line.Split('}')[0], number)));
            }
        }
    }

    public static Bound[] Numbers(string text, int line)
    {
        var words = text.Split('#')[0].Split(" ,\t{[]()".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        var numbers = new Bound[words.Length];
        for (var k = 0; k < words.Length; k++)
        {
            numbers[k] = words[k] == "inf" ? Bound.Infinity
                : ExactNumber.TryParse(words[k], out var value) ? value
                : throw new InputException($"{Excerpt.quote(words[k])} is not a number", line);
        }

        return numbers;
    }
}
