using System.Text;

namespace Polytropes.Cli;

/// <summary>One line on a terminal's standard error, which appears once a job has run for a moment.</summary>
internal sealed class ProgressBar(Stream terminal) : IProgress<ProgressReport>
{
    private const int Width = 24;

    private readonly Lock _lock = new();
    private long _due = Environment.TickCount64 + 300;
    private int _shown;

    public void Report(ProgressReport value) => Show(
        value.Total > 0 ? (double)value.Completed / value.Total : null, value.Completed, value.Stage);

    /// <summary>Shows a count, and a bar if the fraction done is known.</summary>
    public void Show(double? fraction, long count, string unit)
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

            Draw(text.Length > 79 ? text[..79] : text);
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
        terminal.Write(Encoding.UTF8.GetBytes($"\r{text.PadRight(_shown)}\r"));
        _shown = text.Length;
    }
}
