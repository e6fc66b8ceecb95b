using System.Runtime.CompilerServices;
using static Polytropes.SpanningTree;

namespace Polytropes;

/// <summary>
/// Visits each vertex of a perturbed polytrope once, by reverse search. The trees are the maximal simplices of the
/// central triangulation of the fundamental polytope.
/// </summary>
/// <remarks>
/// Call a node lowered if its coordinate is below its maximum, which is when a descending arc lies between it and the
/// root. A vertex's predecessor raises the subtree under the topmost descending arc above the least lowered node. So a
/// successor lowers a subtree S that hangs from an ascending arc, where S holds the least of itself and the lowered
/// nodes, and the arc that stops S comes from a node that is not lowered. The first test needs no pivot.
/// </remarks>
internal sealed unsafe class TreeWalk
{
    private const long LabelMask = (1 << PerturbedGraph.LabelBits) - 1;

    private readonly PerturbedGraph _graph;
    private readonly int _frameLength;
    private long[] _stack;

    // Frames below this offset are in use. A visited one stays until its successors above it are done.
    private int _top;
    private int _current;

    /// <summary>A walk with nothing to visit yet.</summary>
    public TreeWalk(PerturbedGraph graph)
    {
        _graph = graph;
        _frameLength = FrameLength(graph.Stride);
        _stack = new long[_frameLength * 4 * graph.Size];
    }

    /// <summary>The vertex that <see cref="MoveNext"/> reached. It is valid until the next call.</summary>
    public SpanningTree Current => new(_stack.AsSpan(_current, _frameLength), _graph.Stride);

    /// <summary>A walk over all vertices.</summary>
    public static TreeWalk Over(PerturbedGraph graph)
    {
        var walk = new TreeWalk(graph);
        walk.Add(Highest(graph));
        return walk;
    }

    /// <summary>Adds a vertex, and so all that follow it, to those still to visit.</summary>
    public void Add(long[] frame)
    {
        Reserve();
        frame.CopyTo(_stack, _top);
        _top += _frameLength;
    }

    /// <summary>Gives away the oldest unvisited vertex with all that follow it, or null if there is none.</summary>
    public long[]? Split()
    {
        for (var offset = 0; offset < _top; offset += _frameLength)
        {
            if (_stack[offset + VisitedSlot] == 0)
            {
                var frame = _stack.AsSpan(offset, _frameLength).ToArray();
                _stack[offset + VisitedSlot] = 1;
                return frame;
            }
        }

        return null;
    }

    /// <summary>Lists the successors of a vertex. The walk must have nothing to visit, and has nothing afterwards.</summary>
    public void Successors(long[] frame, List<long[]> successors)
    {
        _top = 0;
        Add(frame);
        MoveNext();
        while (Split() is { } successor)
        {
            successors.Add(successor);
        }
    }

    public bool MoveNext()
    {
        while (_top > 0 && _stack[_top - _frameLength + VisitedSlot] != 0)
        {
            _top -= _frameLength;
        }

        if (_top == 0)
        {
            return false;
        }

        Reserve();
        _current = _top - _frameLength;
        fixed (long* frame = &_stack[_current], rounded = _graph.Rounded)
        fixed (ulong* tails = _graph.Tails)
        {
            frame[VisitedSlot] = 1;
            PushSuccessors(frame, rounded, tails);
        }

        return true;
    }

    /// <summary>Makes room for the successors of one vertex: at most one for each tree arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve()
    {
        if (_top + (_frameLength * _graph.Size) > _stack.Length)
        {
            Array.Resize(ref _stack, 2 * _stack.Length);
        }
    }

    private void PushSuccessors(long* frame, long* rounded, ulong* tails)
    {
        var (size, stride) = (_graph.Size, _graph.Stride);
        var y = frame + HeaderLength;
        var subtrees = (ulong*)y + stride;
        var lowered = (ulong)frame[LoweredSlot];
        var upToLeast = lowered ^ (lowered - 1);
        ulong candidates = 0;
        for (var node = 0; node < size - 1; node++)
        {
            candidates |= ((subtrees[node] & upToLeast) != 0 ? 1UL : 0) << node;
        }

        var next = frame + _frameLength;
        for (candidates &= ~(ulong)frame[DescendingSlot]; candidates != 0; candidates &= candidates - 1)
        {
            var top = BitOperations.TrailingZeroCount(candidates);
            var side = subtrees[top];
            long least = PerturbedGraph.Absent, second = PerturbedGraph.Absent;
            for (var heads = side; heads != 0; heads &= heads - 1)
            {
                var head = BitOperations.TrailingZeroCount(heads);
                var column = rounded + (head * stride);
                for (var outside = tails[head] & ~side; outside != 0; outside &= outside - 1)
                {
                    var tail = BitOperations.TrailingZeroCount(outside);
                    var slack = column[tail] - y[tail] + y[head];
                    var lower = (slack - least) & ((slack - least) >> 63);
                    var larger = slack - lower;
                    least += lower;
                    second += (larger - second) & ((larger - second) >> 63);
                }
            }

            // Two slacks differ by the weights round one cycle, each rounded down by less than 1.
            if (second - least <= (size + 1) << PerturbedGraph.LabelBits)
            {
                var label = _graph.ExactEntering(Current.Parents, (ulong)frame[DescendingSlot], side);
                var (tail, head) = Math.DivRem(label, PerturbedGraph.MaxNodes);
                least = rounded[(head * stride) + tail] - y[tail] + y[head];
            }

            if ((lowered >> (int)((least & LabelMask) >> 6) & 1) == 0)
            {
                Pivot(frame, next, top, least);
                next += _frameLength;
                _top += _frameLength;
            }
        }
    }

    /// <summary>Lowers the subtree of <paramref name="top"/> until the labelled arc is tight, and hangs it there.</summary>
    private void Pivot(long* frame, long* next, int top, long labelledSlack)
    {
        var stride = _graph.Stride;
        var (tail, head) = ((int)(labelledSlack >> 6) & 63, (int)labelledSlack & 63);
        var slack = labelledSlack & ~LabelMask;
        var side = frame[HeaderLength + stride + top];
        for (var node = 0; node < _graph.Size; node++)
        {
            var inside = -((side >> node) & 1);
            var subtree = frame[HeaderLength + stride + node];
            var moved = (subtree & ~side) | (side & -((subtree >> tail) & 1));
            next[HeaderLength + node] = frame[HeaderLength + node] - (slack & inside);
            next[HeaderLength + stride + node] = (subtree & inside) | (moved & ~inside);
        }

        for (var word = HeaderLength + (2 * stride); word < HeaderLength + (2 * stride) + (stride >> 3); word++)
        {
            next[word] = frame[word];
        }

        // The path from the entering arc's head up to the old top turns round.
        var subtrees = next + HeaderLength + stride;
        var parents = (byte*)(subtrees + stride);
        var descending = frame[DescendingSlot];
        var (above, below, descends) = (tail, 0L, 1L);
        for (var node = head; ;)
        {
            var (parent, subtree, descended) = (parents[node], subtrees[node], (descending >> node) & 1);
            parents[node] = (byte)above;
            subtrees[node] = side & ~below;
            descending ^= (descended ^ descends) << node;
            if (node == top)
            {
                break;
            }

            (above, below, descends, node) = (node, subtree, descended ^ 1, parent);
        }

        var units = ((slack >> (_graph.UnitShift - 1)) + 1) >> 1;
        next[DescendingSlot] = descending;
        next[LoweredSlot] = frame[LoweredSlot] | side;
        next[DepthSlot] = frame[DepthSlot] + (units * BitOperations.PopCount((ulong)side));
        next[VisitedSlot] = 0;
    }
}
