using System.Globalization;

namespace Polytropes;

/// <summary>Reads matrices parted by blank lines, or one weight vector a line.</summary>
internal static class PolytropeReader
{
    public static IEnumerable<InputEntry> Entries(Stream input)
    {
        using var reader = new StreamReader(input, bufferSize: 1 << 16, leaveOpen: true);
        var rows = new List<string>();
        for (var number = 1; ; number++)
        {
            var line = reader.ReadLine()?.Trim();
            if (line is { Length: > 0 } && line[0] != '{')
            {
                rows.Add(line);
                continue;
            }

            if (rows.Count > 0)
            {
                var matrix = rows.ToArray();
                rows.Clear();
                yield return new InputEntry(number - matrix.Length, () => Polytrope.FromMatrix(matrix.Select(Numbers)));
            }

            if (line is null)
            {
                yield break;
            }

            if (line.Length > 0)
            {
                yield return new InputEntry(number, () => Polytrope.FromWeights(Numbers(line[1..].Split('}')[0])));
            }
        }
    }

    private static Bound[] Numbers(string text)
    {
        var words = text.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var numbers = new Bound[words.Length];
        for (var k = 0; k < words.Length; k++)
        {
            numbers[k] = words[k] == "inf" ? Bound.Infinity
                : long.TryParse(words[k], CultureInfo.InvariantCulture, out var small) ? small
                : Rational.TryParse(words[k], out var value) ? value
                : throw new InputException($"'{words[k]}' is not a number");
        }

        return numbers;
    }
}
