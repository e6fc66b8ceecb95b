namespace Polytropes;

/// <summary>A constant plus multiples of named variables. It is built up in place.</summary>
internal sealed class LinearForm
{
    /// <summary>The coefficients, in the order in which the names came. One that cancelled stays, as 0.</summary>
    public OrderedDictionary<string, Rational> Terms { get; } = [];

    public Rational Constant { get; private set; } = Rational.Zero;

    /// <summary>A measure of the work on it: one for each name, and the digits of each long number.</summary>
    public long Size =>
        Terms.Count + Terms.Values.Append(Constant).Sum(value => Bits(value) > 1000 ? Bits(value) / 3 : 0);

    public static LinearForm Of(Rational constant) => new() { Constant = constant };

    public static LinearForm Of(string name) => new() { Terms = { [name] = Rational.One } };

    /// <summary>Adds a multiple of another form, and returns this one.</summary>
    public LinearForm Add(LinearForm other, Rational factor)
    {
        Constant = Checked(Constant + (other.Constant * factor));
        foreach (var (name, coefficient) in other.Terms)
        {
            Terms[name] = Checked(Terms.GetValueOrDefault(name, Rational.Zero) + (coefficient * factor));
        }

        return Terms.Count <= BoundMatrix.MaxSize
            ? this
            : throw new LimitException($"a constraint passes the limit of {BoundMatrix.MaxSize} names");
    }

    private static long Bits(Rational value) =>
        Math.Max(value.Numerator.GetBitLength(), value.Denominator.GetBitLength());

    /// <summary>Products could otherwise grow without end. A digit takes less than 3.4 bits.</summary>
    private static Rational Checked(Rational value) =>
        Bits(value) * 10 <= ExactNumber.MaxDigits * 34L
            ? Fraction.Canonical(value)
            : throw ExactNumber.TooLong(0, 0);
}
