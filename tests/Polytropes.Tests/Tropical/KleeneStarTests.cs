namespace Polytropes.Tests;

public class KleeneStarTests
{
    [Fact]
    public void AnEntryIsTheLargestDifferenceOverAllPoints()
    {
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            var polytrope = Samples.Awkward(random, 2 + (round % 4));
            var points = Listing.Points(polytrope);
            var (n, huge) = (polytrope.Size, BigInteger.Pow(10, round % 30));
            var scaled = Samples.Of(n, (i, j) => polytrope.Matrix[i, j].LargestInteger(huge));
            for (var k = 0; k < n * n; k++)
            {
                Assert.Equal(huge * points.Max(y => y[k / n] - y[k % n]), scaled.Star[k / n, k % n]);
            }
        }
    }

    [Fact]
    public void FractionsAndInfinityAreKept()
    {
        var star = KleeneStar.FromWeights(
            new Rational(2, 4), 7, Bound.Infinity, new Rational(1, 3), Bound.Infinity, Bound.Infinity);
        Assert.Equal("{1/2, 5/6, inf, 1/3, inf, inf}", star.ToString());
        Assert.False(star.IsBounded);
        Assert.Throws<UnboundedPolytropeException>(() => Polytrope.FromStar(star));
    }

    [Fact]
    public void StarsAreEqualWhateverRedundantBoundsWereGiven() => Assert.Equal(
        KleeneStar.FromWeights(1, 2, 1, 1, 1, 1), KleeneStar.FromWeights(1, new Rational(7, 3), 1, 1, 1, 1));

    [Fact]
    public void TheCycleOfAnEmptyPolytropeIsNegative()
    {
        var random = new Random(2);
        var empty = Enumerable.Range(0, 200)
            .Select(k => Samples.Of(2 + (k % 7), (_, _) => random.Next(-2, 9) * BigInteger.Pow(10, k % 2 * 20)))
            .Where(polytrope => polytrope.IsEmpty)
            .ToList();
        Assert.InRange(empty.Count, 20, 180);
        foreach (var polytrope in empty)
        {
            var cycle = Assert.Throws<EmptyPolytropeException>(() => polytrope.Star).Cycle;
            var arcs = cycle.Select((node, k) => polytrope.Matrix[node, cycle[(k + 1) % cycle.Count]].Numerator);
            Assert.True(arcs.Aggregate(BigInteger.Add).Sign < 0);
            Assert.Equal((0, 0, -1), (polytrope.Volume(), polytrope.Count(), polytrope.Dimension));
        }
    }

    [Fact]
    public void AStrictBoundOnACycleOfWeightZeroLeavesNothing()
    {
        Assert.True(Polytrope.FromWeights(Bound.Below(3), -3).IsEmpty);
        Assert.Equal(1, Polytrope.FromWeights(3, -3).Count());
    }
}
