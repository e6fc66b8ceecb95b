using static Polytropes.Tests.Triangulations;

namespace Polytropes.Tests;

public class WitnessTests
{
    private const string Hexagon = "12 13\n13 23\n23 21\n21 31\n31 32\n32 12\n";

    [Fact]
    public void Exactly62OfThe64WaysToSplitTheSquaresHaveAWitness()
    {
        var witnesses = 0;
        for (var choice = 0; choice < 64; choice++)
        {
            var witness = From(OfSquares(choice)).FindWitness();
            if (witness.Star is { } star)
            {
                Assert.Equal(Key(OfSquares(choice)), Key(Cells(star)));
                witnesses++;
                continue;
            }

            // The conflict is plain to see: its left sides add up to its right sides.
            Assert.Equal(6, witness.Conflict.Count);
            Assert.True(witness.Conflict.Select(each => each.Left - each.Right).Aggregate((p, q) => p + q).IsZero);
        }

        Assert.Equal(62, witnesses);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(5, 30)]
    [InlineData(6, 1 << 13)]
    public void TheTriangulationOfAStarHasASmallWitness(int size, int bound)
    {
        var random = new Random(size);
        for (var round = 0; round < 2; round++)
        {
            var cells = Cells(Samples.Generic(random, size).Star);
            var star = CentralTriangulation.Parse(From(cells).ToString()).FindWitness().Star;
            Assert.Equal(Key(cells), Key(Cells(star)));
            Assert.All(star.Weights, weight => Assert.InRange(weight.Value, 1, bound));
            Assert.True(star.Denominator.IsOne);
        }
    }

    [Fact]
    public void NoStarWithSmallerEntriesHasTheSameTriangulation()
    {
        var triangulation = From(OfSquares(0));
        var largest = (int)triangulation.FindWitness().Star.Numerators.Max();
        var entries = new BigInteger[16];
        Assert.True(Fits(0, largest));
        Assert.False(Fits(0, largest - 1));

        bool Fits(int place, int bound) => place == 16
            ? Array.TrueForAll(triangulation.Conditions, condition => condition.Slack(entries).Sign > 0)
            : Enumerable.Range(1, place % 5 == 0 ? 1 : bound).Any(value =>
            {
                entries[place] = value;
                return Fits(place + 1, bound);
            });
    }

    [Theory]
    [InlineData(Hexagon)]
    [InlineData("x12*x13, x13*x23, x23*x21,\r\nx21*x31, x31*x32, x32*x12")]
    [InlineData("{{a12, a13}, {a13, a23}, {a23, a21}, {a21, a31}, {a31, a32}, {a32, a12}}")]
    [InlineData("\uFEFF# a hexagon\n1->2\t1->3\n\n\"13\";\"23\";\n[2_3, 2_1]\n(x_21 x_31)\n31,32,,\n32 12 # last")]
    public void ATriangulationIsReadHoweverItIsWritten(string text) =>
        Assert.Equal("{1, 1, 1, 1, 1, 1}", TheProgram.Run("cone witness -", text).Answer());

    [Theory]
    [InlineData("", "a triangulation needs simplices")]
    [InlineData("12 13\n1 3", ":2:1: expected an arc such as 12 or x12 but found '1'")]
    [InlineData("12 13\n12 13 14", ":2: the simplex '12 13 14' has 3 arcs, but the first has 2")]
    [InlineData("12 14", "its nodes must be from 1 to 3")]
    [InlineData("12 23", "node 2 is both a tail and a head")]
    [InlineData("11 23", "node 1 is both a tail and a head")]
    [InlineData("12 12", "do not form a spanning tree")]
    [InlineData("13 14 23 24", "do not form a spanning tree")]
    [InlineData("13 14 23\n13 14 24", ":2: the simplex '13 14 24' overlaps '13 14 23'")]
    [InlineData(Hexagon + "13 12", ":7: the simplex '13 12' is given twice")]
    [InlineData("12 13\n13 23\n23 21\n21 31\n31 32", ":1: the simplex '12 13' has no neighbour opposite its arc 13")]
    [InlineData("12 13 14 15 16 17 18 19 12", "passes the limit of 9 nodes")]
    public void WhatIsNoTriangulationIsRefused(string text, string message)
    {
        var outcome = TheProgram.Run("cone witness -", text);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void ATriangulationThatIsNotRegularHasStatus1()
    {
        var text = File.ReadAllText(Path.Combine(Shell.Root, "examples", "twisted-triangulation.txt"));
        var outcome = TheProgram.Run("cone witness -", text);
        Assert.Equal((1, "none", 7), (outcome.Status, outcome.Lines[0], outcome.Lines.Length));
        Assert.StartsWith(
            """{"regular":false,"conflict":["a""", TheProgram.Run("cone witness - --format json", text).Output);
        Assert.Equal(
            """{"regular":true,"star":["1","1"]}""", TheProgram.Run("cone witness - --format json", "12\n21").Answer());
    }
}
