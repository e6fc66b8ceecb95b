namespace Polytropes.Tests;

public class ShardTests
{
    private const string Hexagon = "{3, 2, 3, 4, 5, 6}";

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(12)]
    public void ShardsOfABatchAreItsConsecutiveParts(int count)
    {
        // The segment {k, 0} has volume k, and the fifth entry is bad.
        var batch = string.Join('\n', Enumerable.Range(1, 10).Select(k => k == 5 ? "{1, 2, 3}" : $"{{{k}, 0}}"));
        var parts = Enumerable.Range(1, count)
            .Select(k => TheProgram.Run($"volume - --shard {k}/{count}", batch))
            .ToList();
        Assert.Equal("1\n2\n3\n4\nerror\n6\n7\n8\n9\n10\n", string.Concat(parts.Select(part => part.Output)));
        Assert.All(parts, part => Assert.InRange(part.Lines.Length, 10 / count, (10 + count - 1) / count));
    }

    [Fact]
    public void MergedShardsOfOnePolytropeAreItsAnswer()
    {
        var random = new Random(1);
        var polytropes = Enumerable.Range(0, 12).Select(k => Samples.Awkward(random, 1 + (k % 7)).ToString())
            .Append(Samples.Generic(random, 8).ToString())
            .Append(Samples.Of(15, (i, j) => Math.Abs(i - j) is 1 or 14 ? 2 : Bound.Infinity).ToString());
        foreach (var polytrope in polytropes)
        {
            foreach (var command in new[] { "volume", "volume --euclidean", "count --dilate 3", "ehrhart", "hstar" })
            {
                Assert.Equal(
                    TheProgram.Run(command + " -", polytrope).Answer(),
                    Merge(Shards(command, polytrope, random.Next(1, 6))).Answer());
            }
        }
    }

    [Theory]
    [InlineData(17)]
    [InlineData(300)]
    public void ManyShardsAreSplitInRounds(int count)
    {
        var polytrope = Samples.Generic(new Random(count), 8).ToString();
        Assert.Equal(TheProgram.Run("count -", polytrope).Answer(), Merge(Shards("count", polytrope, count)).Answer());
    }

    [Theory]
    [InlineData("volume", "{3/2, 1, 3/2, 2, 5/2, 3}", "79/4")]
    [InlineData("count --dilate 3", "{3/2, 1, 3/2, 2, 5/2, 3}", "95")]
    [InlineData("count", "{1/3, -1/4}", "0")]
    public void FractionsAreSharded(string command, string polytrope, string answer) =>
        Assert.Equal(answer, Merge(Shards(command, polytrope, 2)).Answer());

    [Fact]
    public void MissingRepeatedForeignAndDamagedShardsAreRefused()
    {
        var parts = Shards("ehrhart", Hexagon, 3);
        Refused("missing: 2", parts[0], parts[2]);
        Refused("shard 1/3 is repeated", parts[0], parts[1], parts[2], parts[0]);
        Refused("another job", parts[0], parts[1], Shards("hstar", Hexagon, 3)[2]);
        Refused("another job", parts[0], parts[1], Shards("ehrhart", "{3, 2, 3, 4, 5, 7}", 3)[2]);
        Refused("another job", parts[0], Shards("ehrhart", Hexagon, 2)[1]);
        Refused("cut short", parts[0], parts[1], parts[2][..^20]);
        Refused(
            "checksum",
            parts[0].Replace("\"divisor\":\"1\"", "\"divisor\":\"2\"", StringComparison.Ordinal),
            parts[1],
            parts[2]);
        Refused("later version", parts[0].Replace("\"version\":1", "\"version\":2", StringComparison.Ordinal));
        Refused("not a shard", "79");

        static void Refused(string cause, params string[] shards)
        {
            var run = Merge(shards);
            Assert.Equal((2, ""), (run.Status, run.Output));
            Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void StoredShardsOfVersionOneMerge() => Assert.Equal(
        "22944*t^3 + 2072*t^2 + 74*t + 1",
        TheProgram.Run(["merge", Path.Combine(Shell.Root, "tests/Polytropes.Tests/Cli/Stored/shards-v1.jsonl")], [])
            .Answer());

    private static string[] Shards(string command, string polytrope, int count) =>
        [.. Enumerable.Range(1, count)
            .Select(k => TheProgram.Run($"{command} - --shard {k}/{count}", polytrope).Answer())];

    private static Outcome Merge(string[] shards) => TheProgram.Run("merge -", string.Join('\n', shards.Reverse()));
}
