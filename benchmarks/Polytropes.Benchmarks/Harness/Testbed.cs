using System.Diagnostics;

namespace Polytropes.Benchmarks;

/// <summary>
/// All that a suite needs: a scratch folder, timed runs of the program and its peers, and a tally of the answers
/// compared. Processes start in the scratch folder, and every time is a <see cref="Measurement.Median"/>.
/// </summary>
internal sealed class Testbed(string program, string native, double cap, int seed, bool quick) : IDisposable
{
    /// <summary>Our own runs are not held to the peers' cap; this one only ends a run that has gone wrong.</summary>
    private const double OwnCap = 600;

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("polytropes-benchmark-");
    private readonly SortedSet<string> _missing = [];
    private readonly List<string> _faults = [];
    private int _agreements;

    /// <summary>The seconds that one run of a peer may take.</summary>
    public double Cap => cap;

    /// <summary>Whether to use small sizes, which show only that the suite runs.</summary>
    public bool Quick => quick;

    /// <summary>A new generator with the run's seed, so that no input depends on which others were drawn.</summary>
    public Random Random() => new(seed);

    /// <summary>The full name of a file in the scratch folder.</summary>
    public string PathOf(string name) => Path.Combine(_scratch.FullName, name);

    /// <summary>Writes a file to the scratch folder and returns its full name.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>A file under POLYTROPES_SHARED, or null, in which case the report names it as missing.</summary>
    public string? Shared(string name)
    {
        if (Environment.GetEnvironmentVariable("POLYTROPES_SHARED") is { } folder
            && Path.GetFullPath(Path.Combine(folder, name)) is var path && File.Exists(path))
        {
            return path;
        }

        _missing.Add($"$POLYTROPES_SHARED/{name}");
        return null;
    }

    /// <summary>Runs <c>polytropes</c> and keeps its output. If it does not finish, the benchmark fails.</summary>
    public Measurement Ours(params string[] arguments) => Own(program, arguments, discardOutput: false);

    /// <summary>Runs <c>polytropes</c> with its output sent to /dev/null.</summary>
    public Measurement OursToNull(params string[] arguments) => Own(program, arguments, discardOutput: true);

    /// <summary>Like <see cref="Ours"/> for the native build, which the report names if it is missing.</summary>
    public Measurement Native(params string[] arguments) =>
        HasNative() ? Own(native, arguments, discardOutput: false) : new Measurement(Outcome.Missing);

    /// <summary>Like <see cref="OursToNull"/> for the native build.</summary>
    public Measurement NativeToNull(params string[] arguments) =>
        HasNative() ? Own(native, arguments, discardOutput: true) : new Measurement(Outcome.Missing);

    /// <summary>Runs a program from PATH under the cap. The report names it if it is missing.</summary>
    public Measurement Peer(string name, params string[] arguments) => Peer(cap, name, arguments);

    /// <summary>Runs a program from PATH for at most the given time, which should be a multiple of the cap.</summary>
    public Measurement Peer(double seconds, string name, params string[] arguments)
    {
        if (WholeProcess.Find(name) is not { } path)
        {
            _missing.Add(name);
            return new Measurement(Outcome.Missing);
        }

        var result = Measure([path, .. arguments], seconds, discardOutput: false);
        if (result.Outcome == Outcome.Failed)
        {
            Console.Error.WriteLine($"{name} {string.Join(' ', arguments)}: {result.Output}");
        }

        return result;
    }

    /// <summary>Times a call in this process. A call of under a second is repeated, so the median is warm.</summary>
    public static Measurement InProcess(Action call) => Measurement.Median(() =>
    {
        // Short calls are timed in batches, which outlast the clock's grain and the compiler's tiers.
        var clock = Stopwatch.StartNew();
        var calls = 0;
        do
        {
            call();
            calls++;
        }
        while (clock.ElapsedMilliseconds < 100);

        return new Measurement(Outcome.Finished, clock.Elapsed.TotalSeconds / calls);
    });

    /// <summary>Records one comparison of answers. If they differ, the benchmark fails.</summary>
    public void Check(string what, bool equal)
    {
        if (equal)
        {
            _agreements++;
        }
        else
        {
            Fail($"the answers differ: {what}");
        }
    }

    /// <summary>Compares two answers that are numbers or polynomials in t, if both runs finished.</summary>
    public void CheckValues(string what, Measurement ours, Measurement theirs)
    {
        if (ours.Finished && theirs.Finished)
        {
            var ring = new PolynomialRing("t");
            Check(what, theirs.Lines is [var line] && ring.Parse(line).Equals(ring.Parse(ours.Output)));
        }
    }

    /// <summary>Records a fault, which makes the benchmark fail.</summary>
    public void Fail(string fault) => _faults.Add(fault);

    /// <summary>Prints the tally and returns the exit status.</summary>
    public int Conclude()
    {
        Console.WriteLine($"Answers compared and found equal: {_agreements}.");
        if (_missing.Count > 0)
        {
            Console.WriteLine($"Missing, and so not measured: {string.Join(", ", _missing)}.");
        }

        _faults.ForEach(fault => Console.WriteLine($"FAILED: {fault}"));
        return _faults.Count == 0 ? 0 : 1;
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private bool HasNative()
    {
        if (!File.Exists(native))
        {
            _missing.Add("the native build");
        }

        return File.Exists(native);
    }

    private Measurement Own(string build, string[] arguments, bool discardOutput)
    {
        var result = Measure([build, .. arguments], OwnCap, discardOutput);
        if (!result.Finished)
        {
            Fail($"polytropes {string.Join(' ', arguments)}: {result.Time} {result.Output}");
        }

        return result;
    }

    private Measurement Measure(string[] command, double seconds, bool discardOutput) =>
        Measurement.Median(() => WholeProcess.Run(command, _scratch.FullName, seconds, discardOutput));
}
