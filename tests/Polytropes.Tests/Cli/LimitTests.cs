namespace Polytropes.Tests;

/// <summary>The real program, with its heap capped.</summary>
public class LimitTests
{
    private const string Prelude = """
        export DOTNET_GCHeapHardLimit=0x80000000
        repeat() { yes "$1" 2>/dev/null | head -n "$2" | tr -d '\n' 2>/dev/null; }

        """;

    [Theory]
    [InlineData("echo '{1e999999999, 0}' | polytropes volume -", "digits")]
    [InlineData("repeat '[' 1000000 | polytropes volume -", "limit")]
    [InlineData("{ printf 'x\\n0\\n'; repeat '(' 1000000; } | polytropes groebner -", "limit")]
    [InlineData("printf 'x,y,z\\n0\\n(x+y+z+1)^1000000000' | polytropes groebner -", "limit")]
    [InlineData("printf 'x\\n0\\nx^99999999999' | polytropes groebner -", "limit")]
    [InlineData("yes \"$(repeat '1 ' 10000)\" 2>/dev/null | head -n 10000 2>/dev/null | polytropes volume -", "500")]
    [InlineData("polytropes volume /dev/zero", "/dev/zero")]
    [InlineData("polytropes types 9", "9")]
    [InlineData("polytropes make random 41 --seed 1 | polytropes ehrhart -", "--unlimited")]
    [InlineData("echo \"{$(repeat '1000, 1001, ' 19899)1000, 1001}\" | polytropes count -", "dimension 199")]
    [InlineData("polytropes make random 10 --seed 1 | polytropes volume - --multivariate", "dimension 8")]
    [InlineData("polytropes make random 20 --seed 1 | polytropes volume - --method groebner", "limit")]
    [InlineData("polytropes make random 20 --seed 1 | polytropes cone check -", "limit")]
    [InlineData("polytropes make random 30 --seed 1 | polytropes vertices -", "--unlimited")]
    [InlineData("echo '{1/1000000007, 0}' | polytropes ehrhart -", "period")]
    public void InputPastALimitIsRefused(string script, string cause)
    {
        var run = Shell.Run(Prelude + script, seconds: 60);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void ABatchTenTimesThePapersStreamsThroughASmallHeap() => Assert.Equal("272480", Shell.Run("""
        set -o pipefail
        types=$(mktemp)
        polytropes types 5 > "$types"
        for k in $(seq 10); do cat "$types"; done |
          DOTNET_GCHeapHardLimit=0x6000000 polytropes volume - --multivariate --threads 2 | wc -l
        rm "$types"
        """).Answer());
}
