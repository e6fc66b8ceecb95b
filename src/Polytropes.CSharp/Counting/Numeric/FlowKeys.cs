using System.Runtime.CompilerServices;

namespace Polytropes;

/// <summary>
/// Codes the multiset of a tree's flows exactly, in a few words. Subtrees of s nodes are disjoint, so at most d/s arcs
/// carry the flow s, or −s, and those counts are the digits of a number in mixed radix.
/// </summary>
internal sealed unsafe class FlowKeys
{
    // A flow is indexed by its size, plus this if it is negative.
    private const int Negative = PerturbedGraph.MaxNodes;
    private const int Row = 2 * Negative;

    private static readonly FlowKeys?[] Known = new FlowKeys?[PerturbedGraph.MaxNodes];

    private readonly int _dimension;

    // For each word of a key, what each flow adds to it: 0 unless its digit is in that word.
    private readonly ulong[] _units = new ulong[Row];

    private FlowKeys(int dimension)
    {
        _dimension = dimension;
        ulong unit = 1;
        for (var digit = 0; digit < 2 * dimension; digit++)
        {
            var size = (digit / 2) + 1;
            var radix = (ulong)(dimension / size) + 1;
            if (unit > ulong.MaxValue / radix)
            {
                Array.Resize(ref _units, _units.Length + Row);
                unit = 1;
            }

            _units[_units.Length - Row + size + (digit % 2 * Negative)] = unit;
            unit *= radix;
        }

        Words = _units.Length / Row;
    }

    /// <summary>The length of a key: 1 up to dimension 19.</summary>
    public int Words { get; }

    public static FlowKeys Of(int dimension) =>
        LazyInitializer.EnsureInitialized(ref Known[dimension], () => new(dimension));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encode(SpanningTree tree, Span<ulong> key)
    {
        fixed (ulong* units = _units)
        fixed (long* subtrees = tree.Subtrees)
        {
            for (var word = 0; word < key.Length; word++)
            {
                var row = units + (word * Row);
                var (sum, descending) = (0UL, tree.Descending);
                for (var node = 0; node < _dimension; node++, descending >>= 1)
                {
                    sum += row[(ulong)BitOperations.PopCount((ulong)subtrees[node]) + ((descending & 1) * Negative)];
                }

                key[word] = sum;
            }
        }
    }

    /// <summary>Writes the d flows of a key.</summary>
    public void Decode(ReadOnlySpan<ulong> key, Span<sbyte> flows)
    {
        var count = 0;
        for (var word = 0; word < key.Length; word++)
        {
            var rest = key[word];
            for (var digit = (2 * _dimension) - 1; rest != 0; digit--)
            {
                var size = (digit / 2) + 1;
                for (var unit = _units[(word * Row) + size + (digit % 2 * Negative)];
                    unit != 0 && rest >= unit;
                    rest -= unit)
                {
                    flows[count++] = (sbyte)(digit % 2 == 0 ? size : -size);
                }
            }
        }
    }
}
