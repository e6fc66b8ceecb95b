namespace Polytropes.Benchmarks;

internal enum Outcome
{
    Finished,
    Capped,
    Failed,
    Missing,
    Skipped,
}

/// <summary>What one job cost. A capped job's <paramref name="Seconds"/> is the cap, and so a lower bound.</summary>
/// <param name="PeakBytes">The peak resident memory, or 0 if it is not known.</param>
/// <param name="Output">The standard output of a finished process, unless it was discarded.</param>
internal sealed record Measurement(Outcome Outcome, double Seconds = 0, long PeakBytes = 0, string Output = "")
{
    /// <summary>Stands for a job that was not started, say because a smaller one already reached the cap.</summary>
    public static Measurement Skipped { get; } = new(Outcome.Skipped);

    public bool Finished => Outcome == Outcome.Finished;

    public string[] Lines =>
        Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The time as a table cell, or why there is none.</summary>
    public string Time => Outcome switch
    {
        Outcome.Finished => Figures.Time(Seconds),
        Outcome.Capped => $"> {Figures.Time(Seconds)}",
        Outcome.Failed => "failed",
        Outcome.Missing => "missing",
        _ => Figures.None,
    };

    /// <summary>The peak memory as a table cell.</summary>
    public string Memory => PeakBytes > 0 ? Figures.Bytes(PeakBytes) : Figures.None;

    /// <summary>This time divided by another as a table cell: <c>peer.Over(ours)</c> is above 1 where we win.</summary>
    public string Over(Measurement other) => (Outcome, other.Outcome) switch
    {
        (Outcome.Finished, Outcome.Finished) => Figures.Ratio(Seconds / other.Seconds),
        (Outcome.Capped, Outcome.Finished) => $"> {Figures.Ratio(Seconds / other.Seconds)}",
        (Outcome.Finished, Outcome.Capped) => $"< {Figures.Ratio(Seconds / other.Seconds)}",
        _ => Figures.None,
    };

    /// <summary>The cost of one of <paramref name="count"/> like items that the job worked through.</summary>
    public Measurement Per(double count) => this with { Seconds = Seconds / count };

    /// <summary>The same run with its output, if it finished, replaced by the answer read from it.</summary>
    public Measurement Answering(Func<string, string> read) => Finished ? this with { Output = read(Output) } : this;

    /// <summary>The median of up to nine runs, as many as start within a second; a run that fails ends it.</summary>
    public static Measurement Median(Func<Measurement> run)
    {
        var runs = new List<Measurement>();
        do
        {
            runs.Add(run());
            if (!runs[^1].Finished)
            {
                return runs[^1];
            }
        }
        while (runs.Count < 9 && runs.Sum(each => each.Seconds) < 1);

        return Middle(runs);
    }

    /// <summary>The medians of jobs that take turns, so that a slow spell of the machine falls on all alike.</summary>
    public static Measurement[] InTurns(int rounds, params Func<Measurement>[] jobs)
    {
        var runs = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, job => job())).ToArray();
        return [.. jobs.Select((_, index) => Middle([.. runs.Select(round => round[index])]))];
    }

    private static Measurement Middle(List<Measurement> runs) =>
        runs.OrderBy(each => each.Seconds).ElementAt((runs.Count - 1) / 2);
}
