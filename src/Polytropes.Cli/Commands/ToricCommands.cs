namespace Polytropes.Cli;

/// <summary>The command <c>toric</c>, and the answers of <c>--method groebner</c>.</summary>
internal static class ToricCommands
{
    public static Command[] All() =>
    [
        new(
            "toric",
            "Print each step of the route from the toric ideal to the volume polynomial.",
            "echo '{3, 2, 3, 4, 5, 6}' | polytropes toric -",
            ["FILE"],
            Batch.Options,
            invocation => Batch.Run(invocation, Show)),
    ];

    /// <summary>What --method groebner answers: a polynomial, or for a numeric volume a normalized constant.</summary>
    public static Polynomial Compute(Polytrope polytrope, Quantity quantity, bool multivariate, Answer answer) =>
        multivariate
            ? ToricAnswers.OfType(polytrope.Star, quantity, answer.Options, answer.Cancellation)
            : ToricAnswers.OfPolytrope(polytrope, quantity, answer.Options, answer.Cancellation);

    private static void Show(Polytrope polytrope, Answer answer)
    {
        var route = ToricRoute.Of(polytrope, answer.Options, answer.Cancellation);
        var vertices = route.Vertices(answer.Options, answer.Cancellation);
        var delta = route.Cohomology.Delta(answer.Options, answer.Cancellation);
        if (answer.Json)
        {
            WriteJson(answer, route, vertices, delta);
        }
        else
        {
            WriteText(answer.Output, route, vertices, delta);
        }
    }

    private static void WriteText(TextSink output, ToricRoute route, IReadOnlyList<ToricVertex> vertices, Polynomial delta)
    {
        var (ring, volume) = (route.Cohomology, delta / route.Cohomology.Gamma);
        output.WriteLine($"c = {route.Star}");
        output.WriteLine($"I = {route.ToricIdeal}");
        output.WriteLine($"basis of I for c = {{{string.Join(", ", route.ToricBasis.Polynomials)}}}");
        output.WriteLine($"M = {ring.StanleyReisnerIdeal}");
        output.WriteLine("minimal primes of M, with their vertices:");
        foreach (var vertex in vertices)
        {
            output.WriteLine($"  {vertex.Prime} at {vertex}");
        }

        output.WriteLine($"L = {ring.LinearIdeal}");
        output.WriteLine($"basis of M + L = {{{string.Join(", ", ring.Basis.Polynomials)}}}");
        output.WriteLine($"normal form of {ring.VertexClass} = gamma*{ring.TopMonomial}");
        output.WriteLine($"gamma = {Fraction.Format(ring.Gamma)}");
        output.WriteLine($"normal form of q^{ring.Dimension} = delta*{ring.TopMonomial}");
        output.WriteLine($"delta = {delta}");
        output.WriteLine($"delta/gamma = {volume}");
        output.WriteLine($"delta/gamma at c = {Fraction.Format(volume.Evaluate(route.Weights))}");
        output.WriteLine();
    }

    private static void WriteJson(Answer answer, ToricRoute route, IReadOnlyList<ToricVertex> vertices, Polynomial delta) =>
        answer.WriteJson(json =>
        {
            var (ring, volume) = (route.Cohomology, delta / route.Cohomology.Gamma);
            json.WriteStrings("star", route.Star.Weights);
            json.WriteStrings("toricIdeal", route.ToricIdeal.Generators);
            json.WriteStrings("toricBasis", route.ToricBasis.Polynomials);
            json.WriteStrings("initialIdeal", ring.StanleyReisnerIdeal.Generators);
            json.WriteStartArray("vertices");
            foreach (var vertex in vertices)
            {
                json.WriteStartObject();
                json.WriteStrings("prime", vertex.Prime.Generators);
                json.WriteStrings("point", vertex.Point.Select(Fraction.Format));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteStrings("linearIdeal", ring.LinearIdeal.Generators);
            json.WriteStrings("basis", ring.Basis.Polynomials);
            json.WriteString("vertexClass", ring.VertexClass.ToString());
            json.WriteString("topMonomial", ring.TopMonomial.ToString());
            json.WriteString("gamma", Fraction.Format(ring.Gamma));
            json.WriteString("delta", delta.ToString());
            json.WriteString("volumePolynomial", volume.ToString());
            json.WriteString("value", Fraction.Format(volume.Evaluate(route.Weights)));
        });
}
