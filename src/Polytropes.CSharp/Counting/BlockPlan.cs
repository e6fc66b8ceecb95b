namespace Polytropes;

/// <summary>The cheapest way to one block's Ehrhart polynomial or count, chosen by estimated cost.</summary>
internal sealed class BlockPlan
{
    /// <summary>Below this many nanoseconds it does not pay to look for a better method.</summary>
    private const double Negligible = 3e6;

    private readonly Block _block;
    private readonly BigInteger _divisor;
    private readonly BigInteger _dilation;

    /// <param name="block">The block.</param>
    /// <param name="dilation">The dilate whose count is wanted, or 0 if it is the polynomial that is wanted.</param>
    public BlockPlan(Block block, BigInteger dilation)
    {
        // Ehr_gP(t) = Ehr_P(g t), and both methods gain from smaller weights.
        _dilation = dilation;
        for (var k = 0; k < block.Arcs.Length && !_divisor.IsOne; k++)
        {
            _divisor = BigInteger.GreatestCommonDivisor(_divisor, block.Arcs[k].Weight);
        }

        _block = block.Scale(1, _divisor);
        if (block.Dimension == 1)
        {
            return;
        }

        Sum = block.NodeCount <= PerturbedGraph.MaxNodes ? new VertexSum(_block) : null;
        Cost = Sum?.Cost ?? double.PositiveInfinity;
        Vertices = Sum?.Vertices;
    }

    public int Dimension => _block.Dimension;

    /// <summary>The estimated nanoseconds on one core.</summary>
    public double Cost { get; }

    /// <summary>The estimated number of vertices, if the block is small enough to be walked.</summary>
    public double? Vertices { get; }

    /// <summary>The vertex sum, if that is the method.</summary>
    public VertexSum? Sum { get; }

    public ScaledEhrhart Ehrhart(ComputeOptions options, CancellationToken cancellation) => Restore(
        Dimension == 1 ? [BigInteger.One, BigInteger.One] : Sum!.ScaledEhrhart(options, cancellation));

    public BigInteger Count(ComputeOptions options, CancellationToken cancellation) => Ehrhart(options, cancellation).At(_dilation);

    private ScaledEhrhart Restore(BigInteger[] primitive) => new ScaledEhrhart(primitive).Dilate(_divisor);
}
