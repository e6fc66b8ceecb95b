using System.Diagnostics;

namespace Polytropes.Benchmarks;

/// <summary>Times one run of a program from its start to its exit.</summary>
internal static class WholeProcess
{
    // A child's peak memory starts from that of the process it was forked from, so a small parent must ask for it.
    private static readonly string? GnuTime = Find("gtime") ?? (OperatingSystem.IsLinux() ? Find("time") : null);

    /// <summary>The full name of a program on PATH, or null.</summary>
    public static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, program)))
        .FirstOrDefault(File.Exists);

    /// <summary>Runs a command in a folder. A failed run's output is the end of its standard error.</summary>
    public static Measurement Run(string[] command, string folder, double cap, bool discardOutput)
    {
        var output = discardOutput ? "/dev/null" : Path.Combine(folder, ".output");
        var errors = Path.Combine(folder, ".errors");
        var memory = Path.Combine(folder, ".memory");
        string[] meter = GnuTime is null ? [] : [GnuTime, "--format=%M", $"--output={memory}"];

        // Emptying the last run's files would be charged to this run, and some file systems then sync them on closing.
        File.Delete(Path.Combine(folder, ".output"));
        File.Delete(errors);
        File.Delete(memory);

        // The shell connects the streams to files, so that no reader in this process competes for a core.
        const string Redirect = """out=$1 err=$2; shift 2; exec "$@" </dev/null >"$out" 2>"$err" """;
        var start = new ProcessStartInfo("/bin/sh", ["-c", Redirect, "sh", output, errors, .. meter, .. command])
        {
            WorkingDirectory = folder,
        };

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        if (!process.WaitForExit(TimeSpan.FromSeconds(cap)))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new Measurement(Outcome.Capped, cap);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            var cause = string.Join(' ', File.ReadLines(errors).TakeLast(3));
            return new Measurement(Outcome.Failed, seconds, Output: $"status {process.ExitCode}: {cause}");
        }

        var peak = GnuTime is null ? 0 : 1024 * long.Parse(File.ReadLines(memory).Last(), provider: null);
        return new Measurement(Outcome.Finished, seconds, peak, File.ReadAllText(output));
    }
}
