namespace Polytropes.Tests;

public class ConeWallsTests
{
    [Fact]
    public void TheHexagonHasItsSixTriangleInequalities() => Assert.Equal(
        "a12 < a13 + a32\na13 < a12 + a23\na21 < a23 + a31\na23 < a13 + a21\na31 < a21 + a32\na32 < a12 + a31",
        TheProgram.Run("cone walls -", "{3, 2, 3, 4, 5, 6}").Answer());

    [Fact]
    public void ABlankLinePartsTheConesOfABatch() => Assert.Equal(
        "0 < a12 + a21\n\nerror\n\n0 = a12 + a21\n", TheProgram.Run("cone walls -", "{1, 1}\n{1, -2}\n{1, -1}").Output);

    [Fact]
    public void ATriangleHasThreeEquationsAndOneInequality() => Assert.Equal(
        """{"line":1,"walls":["a12 = a13 + a32","a23 = a13 + a21","a31 = a21 + a32","0 < a12 + a21"]}""",
        TheProgram.Run("cone walls - --format json", "{1, 0, 0, 0, 1, 1}").Answer());

    [Fact]
    public void EveryWallIsAConditionOfConvexityAcrossARidge()
    {
        var random = new Random(3);
        foreach (var size in new[] { 2, 3, 4, 4, 5, 5, 5, 6 })
        {
            var polytrope = Samples.Generic(random, size);
            var ridges = Triangulations.From(Triangulations.Cells(polytrope.Star)).Conditions;
            var walls = polytrope.Type.Cone.Walls();
            Assert.Empty(walls.Except(ridges));
            Assert.InRange(walls.Count, (size - 1) * (size - 1), ridges.Length);
        }
    }

    [Fact]
    public void TheSimplexMethodOnMatchingsFindsTheSameFacets()
    {
        var random = new Random(7);
        for (var round = 0; round < 16; round++)
        {
            var size = 2 + (round % 4);
            var type = (round < 8 ? Samples.Generic(random, size) : Samples.Awkward(random, size, 9)).Type;
            var facets = type.Cone.Walls().Where(wall => wall.Comparison != 0).ToArray();

            // Equations let a facet be written in several ways, so compare the stars inside the facets.
            var tight = type.Walls().Select(wall =>
                Assert.Single(facets, facet => facet.Slack(wall.Type.Star.Numerators).IsZero));
            Assert.Equal(facets, tight.Order(ConeRelation.Order));
        }
    }

    [PeerFact("normaliz")]
    public void NormalizFindsAsManyFacetsAndEquations()
    {
        var random = new Random(4);
        using var scratch = new Scratch();
        for (var round = 0; round < 12; round++)
        {
            var size = 3 + (round % 2);
            var cone = (round < 4 ? Samples.Generic(random, size) : Samples.Awkward(random, size, 9)).Type.Cone;
            var (relations, walls) = (cone.Relations(), cone.Walls());
            var expected = Counts(relations, scratch);
            var equations = walls.Count(wall => wall.Comparison == 0);
            Assert.Equal(expected, (walls.Count - equations, equations));
            Assert.Equal(expected, Counts(walls, scratch));
        }
    }

    private static (int Facets, int Equations) Counts(IReadOnlyList<ConeRelation> relations, Scratch scratch)
    {
        var ring = relations[0].Right.Ring;
        string Row(Polynomial form) => string.Join(' ', ring.Variables.Select(form.Derivative));
        string[] rows =
        [
            .. relations.Select(relation => Row(relation.Right - relation.Left)),
            .. relations.Where(tie => tie.Comparison == 0).Select(tie => Row(tie.Left - tie.Right)),
        ];
        var header = $"amb_space {ring.Variables.Count}\ninequalities {rows.Length}";
        scratch.Write("cone.in", $"{header}\n{string.Join('\n', rows)}\n");
        var lines = Shell.Run("normaliz -x=1 -s cone && cat cone.out", scratch.Folder).Answer().Split('\n');
        int Count(string heading) => lines.Where(line => line.EndsWith(heading, StringComparison.Ordinal))
            .Sum(line => int.Parse(line.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture));
        return (Count(" support hyperplanes:"), Count(" equations:"));
    }
}
