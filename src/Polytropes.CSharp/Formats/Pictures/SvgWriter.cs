using System.Globalization;
using System.Security;
using System.Text;

namespace Polytropes;

/// <summary>Writes the elements of an SVG. All text goes in through <see cref="Escape"/>, so it cannot become markup.</summary>
internal sealed class SvgWriter
{
    public const string Ink = "#1f2937";
    public const string Muted = "#6b7280";
    public const string Grid = "#e5e7eb";
    public const string Blue = "#1d4ed8";

    private readonly StringBuilder _body = new();

    /// <summary>Text for XML or HTML. Characters that XML forbids become U+FFFD.</summary>
    public static string Escape(string text) => SecurityElement.Escape(string.Concat(text.EnumerateRunes().Select(
        rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune)));

    /// <summary>A guess at the width of some text, on the wide side.</summary>
    public static double Width(string text, double fontSize) =>
        fontSize * text.Sum(symbol => symbol is ' ' or ',' ? 0.33 : symbol > '\u2e80' || char.IsUpper(symbol) ? 0.95 : 0.64);

    /// <summary>Writes markup. Its holes take numbers and constants, never a user's text.</summary>
    public void Add(FormattableString markup) => _body
        .AppendFormat(
            CultureInfo.InvariantCulture,
            markup.Format,
            [.. markup.GetArguments().Select(value => value is double number ? Math.Round(number, 2) + 0.0 : value)])
        .Append('\n');

    public void Line(PlanePoint from, PlanePoint to, string style) =>
        Add($"""<line x1="{from.X}" y1="{from.Y}" x2="{to.X}" y2="{to.Y}" {style}/>""");

    /// <summary>Writes text that is centred vertically on a point.</summary>
    public void Text(PlanePoint at, string text, double fontSize, string colour = Ink, string anchor = "middle") =>
        Add($"""<text x="{at.X}" y="{at.Y + (0.35 * fontSize)}" font-size="{fontSize}" fill="{colour}" text-anchor="{anchor}">{Escape(text)}</text>""");

    /// <summary>The whole file, showing a box on a white ground.</summary>
    public string Finish(PlaneBox view, string title)
    {
        var file = new SvgWriter();
        var (x, y, width, height) = (Math.Floor(view.Left), Math.Floor(view.Top), Math.Ceiling(view.Width), Math.Ceiling(view.Height));
        file.Add($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" role="img" """);
        file.Add($"""  font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">""");
        file.Add($"<title>{Escape(title)}</title>");
        file.Add($"""<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#fff"/>""");
        return file._body.Append(_body).Append("</svg>\n").ToString();
    }
}
