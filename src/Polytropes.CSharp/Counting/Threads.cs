using System.Runtime.ExceptionServices;

namespace Polytropes;

internal static class Threads
{
    /// <summary>
    /// Runs a body for each index below a count, on the allowed threads. An error comes out as it was raised.
    /// </summary>
    public static void For(int count, ComputeOptions options, Action<int> body, CancellationToken cancellation)
    {
        try
        {
            var limits = new ParallelOptions
            {
                MaxDegreeOfParallelism = options.Threads,
                CancellationToken = cancellation,
            };
            Parallel.For(0, count, limits, body);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
