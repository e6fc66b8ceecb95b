using System.Text.Json;
using Polytropes.Cli;

namespace Polytropes.Tests;

public class CommandLineTests
{
    private const string Hexagon = "0 3 2\n3 0 4\n5 6 0\n";

    [Theory]
    [InlineData("star -", "{3, 2, 3, 4, 5, 6}")]
    [InlineData("volume -", "79")]
    [InlineData("volume --euclidean -", "79/2")]
    [InlineData("volume - --euclidean --format latex", @"\frac{79}{2}")]
    [InlineData("count -", "52")]
    [InlineData("count - --dilate 2", "182")]
    [InlineData("count --dilate=2 -", "182")]
    [InlineData("count --dilate=2 -- -", "182")]
    [InlineData("ehrhart -", "79/2*t^2 + 23/2*t + 1")]
    [InlineData("hstar - --threads 1", "29*t^2 + 49*t + 1")]
    [InlineData("ehrhart - --format json", """{"line":1,"ehrhart":"79/2*t^2 + 23/2*t + 1"}""")]
    [InlineData("star - --format json", """{"line":1,"star":["3","2","3","4","5","6"]}""")]
    public void TheHexagonHasThePapersAnswers(string command, string answer) =>
        Assert.Equal(answer, TheProgram.Run(command, Hexagon).Answer());

    [Theory]
    [InlineData("volume -", "0 3 2\n3 0\n5 6 0", "<stdin>:2")]
    [InlineData("volume -", "\n{1, 2, 3, 4}", "<stdin>:2")]
    [InlineData("volume -", "0 3 2\n3 0 four\n5 6 0", "four")]
    [InlineData("volume -", "{inf, 1, inf, 1, 0, inf}", "unbounded: y3 - y2")]
    [InlineData("ehrhart -", "{0, -1}", "negative cycle 1 -> 2 -> 1")]
    [InlineData("hstar -", "{1/2, 0}", "quasi-polynomial")]
    [InlineData("volume absent.txt", "", "cannot read 'absent.txt': no such file")]
    [InlineData("volume", "", "FILE is missing")]
    [InlineData("volumes -", "", "no command 'volumes'")]
    [InlineData("volume - --fast", "", "no option --fast")]
    [InlineData("volume - --threads 0", "", "--threads takes")]
    [InlineData("volume - --format yaml", "", "yaml")]
    [InlineData("volume - --shard 3/2", "", "from 1 to 2")]
    [InlineData("volume - --resume", "", "--resume needs --output")]
    [InlineData("count - --dilate -1", Hexagon, "--dilate takes")]
    public void BadInputGetsOneLineAndStatusTwo(string command, string input, string cause)
    {
        var run = TheProgram.Run(command, input);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("volume -")]
    [InlineData("count -")]
    public void AnEmptyPolytropeHasZeroAndAWarning(string command)
    {
        var run = TheProgram.Run(command, "0 1 9\n9 0 1\n-3 9 0");
        Assert.Equal((0, "0\n"), (run.Status, run.Output));
        Assert.Contains(
            "warning: the polytrope is empty: along the negative cycle 1 -> 2 -> 3 -> 1",
            run.Error,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void ABatchKeepsItsOrderAndItsLinesAligned(int threads)
    {
        // The segment {k, 0} has volume k.
        var numbers = Enumerable.Range(1, 20_000).ToList();
        var run = TheProgram.Run(
            $"volume - --threads {threads}",
            string.Join('\n', numbers.Select(k => k % 999 == 1 ? "{1}" : $"{{{k}, 0}}")));
        Assert.Equal(2, run.Status);
        Assert.Equal(numbers.Select(k => k % 999 == 1 ? "error" : $"{k}"), run.Lines);
        Assert.Equal(
            numbers.Where(k => k % 999 == 1).Select(k => $"{k}"),
            run.Error.TrimEnd().Split('\n').Select(line => line.Split(':')[2]));
    }

    [Theory]
    [InlineData("vertices -", "0\n1\n\nerror\n\n0\n2\n")]
    [InlineData("points -", "0\n1\n\nerror\n\n0\n1\n2\n")]
    [InlineData("cone walls -", "0 < a12 + a21\n\nerror\n\n0 < a12 + a21\n")]
    public void ABadEntryAmongParagraphsIsAParagraph(string command, string output) =>
        Assert.Equal(output, TheProgram.Run(command, "{1, 0}\n{0, -1}\n{2, 0}").Output);

    [Fact]
    public void AnswersLongerThanABufferKeepTheirOrder()
    {
        var random = new Random(1);
        var polytropes = Enumerable.Range(0, 12).Select(k => Samples.Generic(random, k % 3 == 1 ? 7 : 3)).ToList();
        var run = TheProgram.Run("volume - --multivariate --threads 4 --format json", string.Join('\n', polytropes));
        Assert.Equal(
            polytropes.Select(polytrope => polytrope.Type.VolumePolynomial().ToString()),
            run.Lines.Select(line => JsonElement.Parse(line).GetProperty("volume").GetString()));
    }

    [Theory]
    [InlineData("ehrhart")]
    [InlineData("hstar --multivariate")]
    [InlineData("volume --method groebner")]
    public void TheProgramCompiledAheadOfTimeAgreesWithTheLibrary(string command)
    {
        using var scratch = new Scratch();
        var random = new Random(2);
        var batch = string.Join(
            '\n', Enumerable.Range(0, 40).Select(k => Samples.Awkward(random, 2 + (k % 4), 1 << (k % 28))));
        Assert.Equal(
            TheProgram.Run(command + " -", batch).Answer(),
            Shell.Run($"polytropes {command} '{scratch.Write("batch", batch)}'").Answer());
    }

    [Fact]
    public void EveryCommandsHelpShowsAnExample() => Assert.All(
        CommandTable.All().Select(command => command.Name).Append(""),
        name => Assert.Matches($"Example:\n(.*\n)*.*polytropes {name}", TheProgram.Run(name + " --help").Answer()));

    [Fact]
    public void TheVersionIsThePackages() => Assert.Contains(
        $"<Version>{Shell.Run("polytropes --version").Answer()}</Version>",
        File.ReadAllText(Path.Combine(Shell.Root, "Directory.Build.props")),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("ehr", "ehrhart")]
    [InlineData("volume --mul", "--multivariate")]
    [InlineData("volume --method g", "groebner")]
    [InlineData("volume exam", "")]
    public void BashCompletesCommandsOptionsAndChoices(string typed, string completion) => Assert.Equal(
        completion,
        Shell.Run($$"""
            source <(polytropes completion bash)
            COMP_WORDS=(polytropes {{typed}}); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _polytropes polytropes; echo "${COMPREPLY[*]}"
            """).Answer());

    [PeerFact("fish")]
    public void FishCompletesCommandsOptionsAndChoices() => Assert.Equal(
        "ehrhart\n--multivariate\ngroebner",
        Shell.Run("""
            fish --no-config -c 'polytropes completion fish | source
              for typed in ehr "volume --mul" "volume --method g"; complete -C "polytropes $typed"; end'
            """).Answer());

    // The real compdef and compadd work only while a line is being edited.
    [PeerFact("zsh")]
    public void ZshCompletesCommandsOptionsAndChoices() => Assert.Equal(
        "ehrhart\n--multivariate\ngroebner",
        Shell.Run("""
            zsh -f -c 'compdef() { completer=$1 }; compadd() { print -l -- ${(M)@:#$words[CURRENT]*} | grep -vx -- -- }
              source <(polytropes completion zsh)
              for typed in ehr "volume --mul" "volume --method g"; do
                words=(polytropes ${=typed}); CURRENT=$#words; $completer
              done'
            """).Answer());

    [Fact]
    public void AClosedPipeEndsAnEndlessBatchQuietly()
    {
        var run = Shell.Run(
            "yes '{3, 2, 3, 4, 5, 6}' 2>/dev/null | polytropes volume - | head -n 1; echo ${PIPESTATUS[1]}");
        Assert.Equal("79\n141", run.Answer());
    }

    [Fact]
    public void AnInterruptEndsTheProgramQuietly()
    {
        using var scratch = new Scratch();
        var huge = scratch.Write("huge", Samples.Generic(new Random(1), 18).ToString());
        var run = Shell.Run($"timeout --preserve-status --signal INT 1 polytropes volume '{huge}'; echo $?");
        Assert.Equal("130", run.Answer());
    }

    [Fact]
    public void AnAnswerComesBeforeTheNextEntryIsSent() => Assert.Equal("7\n8\n9", Shell.Run("""
        coproc polytropes volume -
        for k in 7 8 9; do echo "{$k, 0}" >&${COPROC[1]}; read -r -t 20 answer <&${COPROC[0]}; echo $answer; done
        """).Answer());
}
