namespace Polytropes;

/// <summary>
/// Numbers the multisets of flows that trees have. Subtrees of s nodes are disjoint, so at most d/s arcs carry the
/// flow s or −s, and those counts are the digits of an exact key of a few words.
/// </summary>
internal sealed unsafe class FlowClasses
{
    // A flow is indexed by its size, plus this if it is negative.
    private const int Negative = PerturbedGraph.MaxNodes;

    private static readonly ulong[]?[] DigitsByDimension = new ulong[]?[PerturbedGraph.MaxNodes];

    private readonly int _dimension;
    private readonly int _words;
    private readonly ulong[] _digits;
    private readonly ulong[] _keys;
    private readonly sbyte[] _flows;
    private readonly int[] _table;
    private readonly int _shift;

    public FlowClasses(int dimension, int capacity)
    {
        _dimension = dimension;
        _digits = LazyInitializer.EnsureInitialized(ref DigitsByDimension[dimension], () => Digits(dimension));
        _words = _digits.Length / (2 * Negative);
        Capacity = capacity;
        _keys = new ulong[(capacity + 1) * _words];
        _flows = new sbyte[capacity * dimension];
        _table = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * capacity))];
        _shift = 64 - BitOperations.Log2((uint)_table.Length);
    }

    public int Capacity { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<sbyte> Flows(int index) => _flows.AsSpan(index * _dimension, _dimension);

    public void Clear()
    {
        Array.Clear(_table);
        Count = 0;
    }

    /// <summary>The class of a tree. There must be room for a new one.</summary>
    public int Find(SpanningTree tree)
    {
        var (d, words) = (_dimension, _words);
        fixed (ulong* digits = _digits, keys = _keys)
        fixed (long* subtrees = tree.Subtrees)
        {
            var key = keys + (Count * words);
            ulong hash = 0;
            for (var word = 0; word < words; word++)
            {
                var row = digits + (word * 2 * Negative);
                var (sum, descending) = (0UL, tree.Descending);
                for (var node = 0; node < d; node++, descending >>= 1)
                {
                    sum += row[(ulong)BitOperations.PopCount((ulong)subtrees[node]) + ((descending & 1) * Negative)];
                }

                key[word] = sum;
                hash = (hash + sum) * 0x9E3779B97F4A7C15;
            }

            for (var slot = (int)(hash >> _shift); ; slot = (slot + 1) & (_table.Length - 1))
            {
                var index = _table[slot] - 1;
                if (index < 0)
                {
                    return Add(tree, slot);
                }

                ulong difference = 0;
                for (var word = 0; word < words; word++)
                {
                    difference |= keys[(index * words) + word] ^ key[word];
                }

                if (difference == 0)
                {
                    return index;
                }
            }
        }
    }

    /// <summary>For each word of a key, what each flow adds to it.</summary>
    private static ulong[] Digits(int dimension)
    {
        var digits = new ulong[2 * Negative];
        ulong unit = 1;
        for (var flow = 0; flow < 2 * dimension; flow++)
        {
            var size = (flow / 2) + 1;
            var radix = (ulong)(dimension / size) + 1;
            if (unit > ulong.MaxValue / radix)
            {
                Array.Resize(ref digits, digits.Length + (2 * Negative));
                unit = 1;
            }

            digits[digits.Length - (2 * Negative) + size + (flow % 2 * Negative)] = unit;
            unit *= radix;
        }

        return digits;
    }

    private int Add(SpanningTree tree, int slot)
    {
        for (var node = 0; node < _dimension; node++)
        {
            var sign = 1 - (2 * (int)(tree.Descending >> node & 1));
            _flows[(Count * _dimension) + node] = (sbyte)(sign * BitOperations.PopCount((ulong)tree.Subtrees[node]));
        }

        _table[slot] = ++Count;
        return Count - 1;
    }
}
