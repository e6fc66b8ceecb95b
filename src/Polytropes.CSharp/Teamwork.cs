using System.Runtime.ExceptionServices;

namespace Polytropes;

/// <summary>
/// Runs one action on the calling thread and on such pool threads as become free while it lasts. It is for actions
/// that share out their own work. <see cref="Parallel"/> would do, but takes 15 ms to load.
/// </summary>
internal sealed class Teamwork(Action work) : IThreadPoolWorkItem
{
    private readonly object _lock = new();
    private int _running;
    private bool _over;
    private ExceptionDispatchInfo? _fault;

    /// <summary>Returns when every thread that started has finished, and rethrows the first exception.</summary>
    public static void Run(int threads, Action work)
    {
        var team = new Teamwork(work);
        for (var helper = 1; helper < threads; helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(team, preferLocal: false);
        }

        team.Execute();
        lock (team._lock)
        {
            while (team._running > 0)
            {
                Monitor.Wait(team._lock);
            }
        }

        team._fault?.Throw();
    }

    /// <summary>Runs a body for each index below a count. Indices are handed out one by one, in order.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation)
    {
        long next = -1;
        Run(Math.Min(threads, count), () =>
        {
            try
            {
                for (long index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    body((int)index);
                }
            }
            finally
            {
                // After an exception, the other threads take no more.
                Interlocked.Exchange(ref next, count);
            }
        });
    }

    public void Execute()
    {
        lock (_lock)
        {
            if (_over)
            {
                return;
            }

            _running++;
        }

        try
        {
            work();
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _fault, ExceptionDispatchInfo.Capture(error), null);
        }

        lock (_lock)
        {
            _over = true;
            _running--;
            Monitor.PulseAll(_lock);
        }
    }
}
