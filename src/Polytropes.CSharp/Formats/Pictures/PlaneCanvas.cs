using static Polytropes.SvgWriter;

namespace Polytropes;

/// <summary>A pair of axes with shapes and labels on them. The frame grows until it holds every label.</summary>
internal sealed class PlaneCanvas
{
    private const double LabelSize = 15;
    private const double TickSize = 11;

    private readonly PlaneAxis _x;
    private readonly PlaneAxis _y;
    private readonly List<PlaneBox> _taken = [];
    private readonly List<Action<SvgWriter>> _shapes = [];
    private readonly List<Action<SvgWriter>> _labels = [];
    private PlaneBox _frame;

    public PlaneCanvas(IReadOnlyCollection<(Rational X, Rational Y)> points)
    {
        (_x, _y) = PlaneAxis.Fit(points);
        _frame = points.Select(point => PlaneBox.Around(Place(point), 40, 40)).Aggregate((all, box) => all.Union(box));
    }

    public bool ShowsLattice => _x.ShowsLattice && _y.ShowsLattice;

    /// <summary>The radius of a lattice point.</summary>
    public double DotRadius => _x.Span > 30 || _y.Span > 30 ? 1.4 : _x.Span > 14 || _y.Span > 14 ? 2.2 : 3.2;

    public PlanePoint Place((Rational X, Rational Y) point) => new(_x.Pixel(point.X), -_y.Pixel(point.Y));

    /// <summary>Draws over the grid and the earlier shapes, and under every label.</summary>
    public void Draw(Action<SvgWriter> shape) => _shapes.Add(shape);

    /// <summary>Writes text beside a point in a direction, further out and with a line to it if the place is taken.</summary>
    public void LabelBeside(PlanePoint point, int right, int down, string text, string colour)
    {
        var (width, height) = (Width(text, LabelSize), LabelSize + 4);
        var gap = right != 0 && down != 0 ? 5.0 : 9.0;
        PlaneBox At(double distance) => PlaneBox.Around(
            new(point.X + (right * (distance + (width / 2))), point.Y + (down * (distance + (height / 2)))), width, height);
        while (_taken.Exists(At(gap).Meets))
        {
            gap += 4;
        }

        var box = At(gap);
        _taken.Add(box);
        _frame = _frame.Union(box.Grow(8));
        _labels.Add(svg =>
        {
            if (gap > 14)
            {
                svg.Line(point, new(point.X + (right * gap), point.Y + (down * gap)), $"stroke=\"{Muted}\" stroke-width=\"0.6\"");
            }

            var anchor = new PlanePoint(right > 0 ? box.Left : right < 0 ? box.Right : box.Centre.X, box.Centre.Y);
            svg.Text(anchor, text, LabelSize, colour, right > 0 ? "start" : right < 0 ? "end" : "middle");
        });
    }

    /// <summary>Writes small text on a plate, if it fits into a box and covers no other label.</summary>
    public void LabelWithin(PlaneBox room, string text, string plate)
    {
        var box = PlaneBox.Around(room.Centre, 0.85 * Width(text, TickSize), TickSize + 5);
        if (box.Width <= room.Width && box.Height <= room.Height && !_taken.Exists(box.Meets))
        {
            _taken.Add(box);
            _labels.Add(svg =>
            {
                svg.Add($"""<rect x="{box.Left}" y="{box.Top}" width="{box.Width}" height="{box.Height}" rx="3" fill="{plate}"/>""");
                svg.Text(box.Centre, text, TickSize);
            });
        }
    }

    /// <summary>The SVG. An axis without a name is not shown.</summary>
    public string Finish(string? xName, string? yName, string title, string caption)
    {
        var svg = new SvgWriter();
        var view = _frame;
        var line = $"stroke=\"{Grid}\"";
        foreach (var (x, label) in xName is null ? [] : _x.Ticks(_frame.Left, _frame.Right, text => 22 + Width(text, TickSize)))
        {
            svg.Line(new(x, _frame.Top), new(x, _frame.Bottom), line);
            view = view.Union(Write(svg, new(x, _frame.Bottom + 12), label, TickSize, Muted));
        }

        foreach (var (y, label) in yName is null ? [] : _y.Ticks(-_frame.Bottom, -_frame.Top, _ => 35))
        {
            svg.Line(new(_frame.Left, -y), new(_frame.Right, -y), line);
            view = view.Union(Write(svg, new(_frame.Left - 5 - (Width(label, TickSize) / 2), -y), label, TickSize, Muted));
        }

        svg.Add($"""<rect x="{_frame.Left}" y="{_frame.Top}" width="{_frame.Width}" height="{_frame.Height}" fill="none" stroke="#d1d5db"/>""");
        _shapes.Concat(_labels).ToList().ForEach(draw => draw(svg));
        if (yName is not null)
        {
            var at = new PlanePoint(view.Left - 14, _frame.Centre.Y);
            svg.Add($"""<g transform="rotate(-90 {at.X} {at.Y})">""");
            svg.Text(at, yName, 13, Muted);
            svg.Add($"</g>");
            view = view.Union(PlaneBox.Around(at, 16, Width(yName, 13)));
        }

        view = view.Union(Write(svg, new(_frame.Centre.X, _frame.Bottom + 32), xName ?? "", 13, Muted));
        view = view.Union(Write(svg, new(_frame.Centre.X, _frame.Top - 18), caption, LabelSize, Ink));
        return svg.Finish(view.Grow(12), title);
    }

    private static PlaneBox Write(SvgWriter svg, PlanePoint centre, string text, double fontSize, string colour)
    {
        svg.Text(centre, text, fontSize, colour);
        return PlaneBox.Around(centre, Width(text, fontSize), fontSize);
    }
}
