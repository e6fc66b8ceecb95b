using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Polytropes.Benchmarks;

internal static class TimePlot
{
    /// <summary>
    /// An SVG of time against dimension, on a logarithmic scale. Runs that did not finish are left out.
    /// </summary>
    public static string Draw(string title, params (string Name, (int Dimension, Measurement Run)[] Points)[] curves)
    {
        var plot = new PlotModel { Title = title, Background = OxyColors.White, DefaultFont = "sans-serif" };
        plot.Legends.Add(new Legend { LegendPosition = LegendPosition.TopLeft, LegendLineSpacing = 6 });
        plot.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "dimension",
            MajorStep = 1,
            MinorStep = 1,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
        });
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Left,
            Title = "seconds",
            AxisTitleDistance = 14,
            MajorGridlineStyle = LineStyle.Solid,
            MinimumPadding = 0.05,
            MaximumPadding = 0.05,
        });

        // Markers differ as well as colours, so the curves can be told apart in print.
        (string Colour, MarkerType Marker)[] styles =
            [("#0072B2", MarkerType.Circle), ("#D55E00", MarkerType.Square), ("#009E73", MarkerType.Triangle)];
        foreach (var ((name, points), (colour, marker)) in curves.Zip(styles))
        {
            var (ink, runs) = (OxyColor.Parse(colour), points.Where(point => point.Run.Finished));

            // The spaces leave room in the legend for a wider font than the text was measured in.
            var curve = new LineSeries { Title = $"{name,-64}", Color = ink, MarkerFill = ink, MarkerType = marker };
            curve.Points.AddRange(runs.Select(point => new DataPoint(point.Dimension, point.Run.Seconds)));
            plot.Series.Add(curve);
        }

        var svg = new SvgExporter
        {
            Width = 720,
            Height = 440,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
        };
        return svg.ExportToString(plot);
    }
}
