using System.Text;

namespace Polytropes;

/// <summary>
/// Rewrites LaTeX as plain text: a matrix becomes <c>[0 &amp; 3; 3 &amp; 0]</c>. Unknown commands stay, so that they
/// are refused later rather than skipped.
/// </summary>
internal static class LatexMarkup
{
    public static string Remove(string line)
    {
        var text = new StringBuilder(line.Length);
        var quoted = false;
        for (var k = 0; k < line.Length;)
        {
            var start = k++;
            quoted ^= line[start] == '"';
            if (quoted || line[start] != '\\' || k == line.Length)
            {
                text.Append(line[start] == '$' && !quoted ? ' ' : line[start]);
                continue;
            }

            while (char.IsAsciiLetter(line[k++]) && k < line.Length && char.IsAsciiLetter(line[k]))
            {
            }

            // Padding goes after the replacement, so that a sign stays next to its number.
            var plain = Replace(line[(start + 1)..k], line, ref k);
            text.Append(plain?.PadRight(k - start) ?? line[start..k]);
        }

        return text.ToString();
    }

    private static string? Replace(string command, string line, ref int at)
    {
        switch (command)
        {
            case "begin" or "end":
                var name = Argument(line, ref at);
                var hasColumns = name is "array" or "tabular";
                _ = hasColumns && command == "begin" ? Argument(line, ref at) : "";
                var isMatrix = hasColumns || name.Contains("matrix", StringComparison.Ordinal);
                return !isMatrix ? "" : command == "begin" ? "[" : "]";
            case "frac" or "tfrac" or "dfrac" or "nicefrac":
                return Argument(line, ref at) + "/" + Argument(line, ref at);
            case "text" or "mathrm" or "mathbf" or "mathit" or "textbf":
                return Argument(line, ref at);
            case "phantom" or "label":
                Argument(line, ref at);
                return "";
            case "[" when line.AsSpan(at).StartsWith("Infinity]", StringComparison.Ordinal):
                at += "Infinity]".Length;
                return "inf";
            default:
                return command switch
                {
                    "\\" or "cr" => ";",
                    "infty" => "inf",
                    "le" or "leq" or "leqslant" => "<=",
                    "ge" or "geq" or "geqslant" => ">=",
                    "land" or "wedge" => "&&",
                    "in" or "{" or "}" => command,
                    "cdot" => "*",
                    "left" or "right" or "hline" or "toprule" or "midrule" or "bottomrule" or "quad" or "qquad" => "",
                    "displaystyle" or "[" or "]" or "(" or ")" or "," or ";" or "!" or " " => "",
                    _ => null,
                };
        }
    }

    /// <summary>A group in braces, or one character.</summary>
    private static string Argument(string line, ref int at)
    {
        while (at < line.Length && line[at] == ' ')
        {
            at++;
        }

        if (at == line.Length || line[at] != '{')
        {
            return at == line.Length ? "" : line[at++].ToString();
        }

        var start = ++at;
        for (var depth = 1; at < line.Length; at++)
        {
            depth += line[at] == '{' ? 1 : line[at] == '}' ? -1 : 0;
            if (depth == 0)
            {
                return line[start..at++].Trim();
            }
        }

        return line[start..];
    }
}
