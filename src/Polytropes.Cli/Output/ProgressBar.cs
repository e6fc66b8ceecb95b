using System.Text;

namespace Polytropes.Cli;

/// <summary>One line on a terminal's standard error, which appears once a job has run for a moment.</summary>
internal sealed class ProgressBar(Stream terminal) : IProgress<ProgressReport>
{
    private const int Width = 24;

    private readonly Lock _lock = new();
    private long _due = Environment.TickCount64 + 300;
    private long _batchUntil;
    private int _shown;

    /// <summary>Shows the progress of one job. Within a batch, that is only while no entry has finished lately.</summary>
    public void Report(ProgressReport value)
    {
        if (Environment.TickCount64 >= Volatile.Read(ref _batchUntil))
        {
            Show(value.Total > 0 ? (double)value.Completed / value.Total : null, value.Completed, value.Stage);
        }
    }

    /// <summary>Shows the progress of a batch. The fraction done is asked for only when it is to be drawn.</summary>
    public void ShowBatch(Func<double?> fraction, long count)
    {
        Volatile.Write(ref _batchUntil, Environment.TickCount64 + 2000);
        if (Environment.TickCount64 >= Volatile.Read(ref _due))
        {
            Show(fraction(), count, "polytropes");
        }
    }

    /// <summary>Shows a count, and a bar if the fraction done is known.</summary>
    private void Show(double? fraction, long count, string unit)
    {
        lock (_lock)
        {
            if (Environment.TickCount64 < _due)
            {
                return;
            }

            _due = Environment.TickCount64 + 100;
            var text = $"{count:N0} {unit}";
            if (fraction is { } known)
            {
                var done = Math.Clamp(known, 0, 1);
                text = $"[{new string('#', (int)(done * Width)).PadRight(Width, '-')}] {(int)(done * 100),3}%  {text}";
            }

            Draw(text);
        }
    }

    public void Clear()
    {
        lock (_lock)
        {
            if (_shown > 0)
            {
                Draw("");
            }
        }
    }

    private void Draw(string text)
    {
        // Wrapping is off for the moment, so a narrow terminal cuts the line. Windows may not know those codes.
        var line = text.PadRight(_shown);
        terminal.Write(Encoding.UTF8.GetBytes(
            OperatingSystem.IsWindows() ? $"\r{line}\r" : $"\r\e[?7l{line}\e[?7h\r"));
        _shown = text.Length;
    }
}
