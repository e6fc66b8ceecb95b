namespace Polytropes.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _expected = string.Concat(Enumerable.Range(1, 3000).Select(k => $"{k}\n"));

    // The segment {k, 0} has volume k.
    public OutputFileTests() =>
        _scratch.Write("in", string.Concat(Enumerable.Range(1, 3000).Select(k => $"{{{k}, 0}}\n")));

    [Fact]
    public void AnOutputFileIsReplacedAndNothingElseIsLeft()
    {
        _scratch.Write("out", "older");
        Assert.Equal("", Run("volume in --output out").Answer());
        Assert.Equal(_expected, Read("out"));
        Assert.Equal(["in", "out"], Directory.GetFiles(_scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void TheOutputMayBeTheInput()
    {
        Run("volume in --output in").Answer();
        Assert.Equal(_expected, Read("in"));
    }

    [Theory]
    [InlineData("volume bad --output out")]
    [InlineData("volume absent --output out")]
    [InlineData("count in --dilate x --output out")]
    public void ARunThatAnswersNothingLeavesTheFileAlone(string command)
    {
        _scratch.Write("bad", "{1, 2, 3}\n{1}\n");
        _scratch.Write("out", "older");
        Assert.Equal(2, Run(command).Status);
        Assert.Equal("older", Read("out"));
        Assert.Equal(3, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Theory]
    [InlineData("polytropes volume in --output no/such/folder", "no such folder")]
    [InlineData("polytropes volume in --output .", "it is a folder")]
    [InlineData("polytropes volume in --output /dev/full", "No space left")]
    [InlineData("polytropes volume in > /dev/full", "No space left")]
    public void AnUnwritableOutputIsAnError(string script, string cause)
    {
        var run = Shell.Run(script, _scratch.Folder);
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void AFullDiskKeepsTheOlderFileAndTheRunCanGoOn()
    {
        _scratch.Write("out", "older");

        // A limit on the size of files fails a write part of the way, as a full disk does.
        var full = Shell.Run(
            "trap '' XFSZ; ulimit -f 4; DOTNET_EnableWriteXorExecute=0 polytropes volume in --output out",
            _scratch.Folder);
        Assert.Equal(2, full.Status);
        Assert.Contains("cannot write 'out'", full.Error, StringComparison.Ordinal);
        Assert.Equal("older", Read("out"));
        Run("volume in --output out --resume").Answer();
        Assert.Equal(_expected, Read("out"));
    }

    [Fact]
    public void AFileCutAnywhereIsResumed()
    {
        foreach (var length in new[] { 0, 1, 2, 4097, _expected.Length - 1, _expected.Length })
        {
            _scratch.Write("out", _expected[..length]);
            Run("volume in --output out --resume").Answer();
            Assert.Equal(_expected, Read("out"));
        }
    }

    [Fact]
    public void AKilledRunIsResumed()
    {
        var random = new Random(1);
        _scratch.Write("slow", string.Join('\n', Enumerable.Range(0, 250).Select(_ => Samples.Generic(random, 9))));
        var killed = Shell.Run(
            "polytropes count slow --threads 1 --output out & " +
            "until [ -s out.resume ] || ! kill -0 $!; do sleep 0.01; done; kill -9 $!; wait",
            _scratch.Folder);
        Assert.True(File.Exists(_scratch["out.resume"]), killed.Error);
        Run("count slow --output out --resume").Answer();
        Assert.Equal(Run("count slow").Output, Read("out"));
    }

    [Fact]
    public void AStoredJournalOfVersionOneSkipsWhatIsDone()
    {
        // Its output differs from what this input gives, so only a run that skips those entries can succeed.
        Shell.Run(
            $"cp '{Shell.Root}'/tests/Polytropes.Tests/Cli/Stored/resume-v1/* . && " +
            "polytropes volume input --output output --resume",
            _scratch.Folder).Answer();
        Assert.Equal("kept\nkept\n3\n", Read("output"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnotherJobsFileIsRefused(bool withJournal)
    {
        _scratch.Write("other", "{1, 0}\n{7, 0}\n");
        _scratch.Write("shorter", "{1, 0}\n");
        Run("volume in --output out" + (withJournal ? " --resume" : "")).Answer();
        string[] others =
            ["count in", "volume other", "volume shorter", "volume in --shard 2/2", "volume in --format json"];
        foreach (var command in others)
        {
            var run = Run(command + " --output out --resume");
            Assert.Equal(2, run.Status);
            Assert.Contains("another job", run.Error, StringComparison.Ordinal);
            Assert.Equal(_expected, Read("out"));
        }
    }

    [Fact]
    public void AChangedTypeFileMakesAnotherJob()
    {
        _scratch.Write("star", "{3, 2, 3, 4, 5, 6}");
        _scratch.Write("type", "{3, 2, 3, 4, 5, 6}");
        Run("cone check star --type type --output out --resume").Answer();
        _scratch.Write("type", "{3, 7, 3, 4, 5, 6}");
        Assert.Contains("another job", Run("cone check star --type type --output out --resume").Error);
    }

    [Fact]
    public void AShardOfBadEntriesKeepsItsLines()
    {
        _scratch.Write("mixed", "{1, 1}\n{1, 2, 3}\n{2, 2}\n");
        _scratch.Write("2.part", "older\n");
        Shell.Run("for k in 1 2 3; do polytropes volume mixed --shard $k/3 --output $k.part; done", _scratch.Folder);
        Assert.Equal("2\nerror\n4\n", Read("1.part") + Read("2.part") + Read("3.part"));
    }

    [Theory]
    [InlineData("/dev/stdout >> out")]
    [InlineData("/dev/fd/3 3>> out")]
    public void AnOpenDescriptorIsAppendedTo(string output)
    {
        _scratch.Write("out", "older\n");
        Run("volume in --output " + output).Answer();
        Assert.Equal("older\n" + _expected, Read("out"));
    }

    [Fact]
    public void ALinkInThePlaceOfTheUnfinishedFileIsNotFollowed()
    {
        _scratch.Write("out", "older");
        File.CreateSymbolicLink(_scratch["out.polytropes-unfinished"], _scratch.Write("other", "kept"));
        Run("volume in --output out").Answer();
        Assert.Equal((_expected, "kept"), (Read("out"), Read("other")));
    }

    [Fact]
    public void AClosedStandardInputIsAnError() => Assert.Equal(2, Run("volume - <&-").Status);

    public void Dispose() => _scratch.Dispose();

    private Outcome Run(string command) => Shell.Run("polytropes " + command, _scratch.Folder);

    private string Read(string name) => File.ReadAllText(_scratch[name]);
}
