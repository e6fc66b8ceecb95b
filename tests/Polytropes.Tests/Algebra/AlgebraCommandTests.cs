using System.Text;

namespace Polytropes.Tests;

public class AlgebraCommandTests
{
    private const string Circle = "x, y\n0\nx^2 + y^2 - 1,\nx - y\n";

    [Theory]
    [InlineData("groebner -", "x - y\ny^2 - 1/2")]
    [InlineData("groebner - --probabilistic --threads 2", "x - y\ny^2 - 1/2")]
    [InlineData("groebner - --order weight:1,3", "x^2 - 1/2\ny - x")]
    [InlineData("groebner - --order block:1", "y^2 - 1/2\nx - y")]
    [InlineData("groebner - --format latex", "x - y\ny^{2} - \\frac{1}{2}")]
    [InlineData(
        "groebner - --format json --order lex",
        """{"variables":["x","y"],"characteristic":0,"order":"lex","proven":true,"basis":["y^2 - 1/2","x - y"]}""")]
    [InlineData("reduce - x^3 x-y -x*y", "1/2*y\n0\n-1/2")]
    [InlineData("reduce - y --order weight:1,3", "x")]
    [InlineData("reduce - x*x --format json", """{"polynomial":"x^2","normalForm":"1/2"}""")]
    public void TheCircleMeetsTheDiagonal(string commandLine, string expected) =>
        Assert.Equal(expected, TheProgram.Run(commandLine, Circle).Answer());

    [Fact]
    public void ADegreeBoundCutsTheBasis()
    {
        const string Cone = "x, y\n7\nx^2 + y^2, x*y";
        Assert.Equal(["x*y", "x^2 + y^2", "y^3"], TheProgram.Run("groebner -", Cone).Lines);
        Assert.Equal(["x*y", "x^2 + y^2"], TheProgram.Run("groebner - --degree 2", Cone).Lines);
    }

    [Fact]
    public void AFileFromPowerShellIsRead()
    {
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Circle.Replace("\n", "\r\n"))];
        Assert.Equal("x - y\ny^2 - 1/2", TheProgram.Run(["groebner", "-"], bytes).Answer());
    }

    [Theory]
    [InlineData("groebner -", "x\n0\nx + z", "<stdin>:3:5: unknown variable 'z'")]
    [InlineData("groebner -", "x\n91\nx", "<stdin>:2:1: the characteristic 91 is neither 0 nor a prime")]
    [InlineData("groebner -", "x\n5\nx - 0.1", "<stdin>:3:5: a denominator vanishes modulo 5")]
    [InlineData("groebner -", "x,y,z\n0\n(x+y+z+1)^1000000000", "<stdin>:3:1: this is too large to expand")]
    [InlineData("groebner - --order deglex", Circle, "'deglex' is not a term order")]
    [InlineData("groebner - --order weight:1", Circle, "1 weights for 2 variables")]
    [InlineData("groebner - --degree 3", Circle, "homogeneous")]
    [InlineData("reduce - x y+w", Circle, "<polynomial 2>:1:3: unknown variable 'w'")]
    public void BadInputGetsOneLineAndStatusTwo(string commandLine, string input, string cause)
    {
        var outcome = TheProgram.Run(commandLine, input);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(cause, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }
}
