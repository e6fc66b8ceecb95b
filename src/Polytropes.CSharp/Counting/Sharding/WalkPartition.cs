using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Polytropes;

/// <summary>
/// One shard's part of a reverse search. Every shard opens the same branches, largest first by estimate, until all are
/// small, and deals them out in the same way; so the shards need not talk to each other.
/// </summary>
internal sealed class WalkPartition
{
    private const int BranchesPerShard = 16;
    private const int BeamWidth = 24;

    /// <param name="graph">The graph.</param>
    /// <param name="shard">The part wanted.</param>
    /// <param name="fingerprint">
    /// Receives the whole partition, so that shards that disagree on it are found out.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    public WalkPartition(PerturbedGraph graph, Shard shard, IncrementalHash fingerprint, CancellationToken cancellation)
    {
        var walk = new TreeWalk(graph);
        var largestFirst = new PriorityQueue<long[], double>();
        var total = WalkSize.Estimate(graph);
        largestFirst.Enqueue(SpanningTree.Highest(graph), -total);
        var small = Math.Max(BeamWidth, total / ((double)BranchesPerShard * shard.Count));
        while (largestFirst.TryPeek(out _, out var size) && -size > small)
        {
            cancellation.ThrowIfCancellationRequested();
            var opened = largestFirst.Dequeue();
            if (shard.Index == 1)
            {
                Singles.Add(opened);
            }

            var successors = new List<long[]>();
            walk.Successors(opened, successors);
            successors.ForEach(branch => largestFirst.Enqueue(branch, -WalkSize.Sample(walk, branch, BeamWidth)));
        }

        var idlest = new PriorityQueue<int, (double Load, int Index)>(
            Enumerable.Range(1, shard.Count).Select(index => (index, (0.0, index))));
        while (largestFirst.TryDequeue(out var branch, out var size) && idlest.TryDequeue(out var index, out var work))
        {
            idlest.Enqueue(index, (work.Load - size, index));
            fingerprint.AppendData(MemoryMarshal.AsBytes(branch.AsSpan()));
            fingerprint.AppendData(BitConverter.GetBytes(index));
            if (index == shard.Index)
            {
                Branches.Add(branch);
                Expected -= size;
            }
        }
    }

    /// <summary>The vertices that belong to this shard together with all that follow them.</summary>
    public List<long[]> Branches { get; } = [];

    /// <summary>The vertices above the branches. They belong to the first shard.</summary>
    public List<long[]> Singles { get; } = [];

    /// <summary>The estimated number of vertices in <see cref="Branches"/>.</summary>
    public double Expected { get; }
}
