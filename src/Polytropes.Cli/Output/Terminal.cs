using System.Text;

namespace Polytropes.Cli;

/// <summary>The three standard streams: those of the process, or those of a test.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, Stream error)
{
    private bool _ownsProcess;

    public Func<Stream> OpenInput => openInput;

    public Stream Output => output;

    public Stream Error => error;

    /// <summary>Whether a person sees standard error.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether a person sees standard output.</summary>
    public bool OutputIsInteractive { get; init; }

    public static Terminal OfProcess() => OperatingSystem.IsWindows()
        ? OfConsole()
        : new(DescriptorStream.OpenInput, new DescriptorStream(1), new DescriptorStream(2))
        {
            IsInteractive = DescriptorStream.IsTerminal(2),
            OutputIsInteractive = DescriptorStream.IsTerminal(1),
            _ownsProcess = true,
        };

    /// <summary>Writes one line to standard error. Control characters from the input are not passed on.</summary>
    public void Complain(string message)
    {
        var line = string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter));
        try
        {
            error.Write(Encoding.UTF8.GetBytes($"polytropes: {line}\n"));
        }
        catch (IOException)
        {
            // There is nowhere left to report it; the exit status still tells.
        }
    }

    /// <summary>
    /// A batch and each of its entries both ask the pool for threads. Capping the pool keeps their sum within
    /// --threads, and hands a thread that the batch no longer needs to an entry that is still running.
    /// </summary>
    public void LimitThreads(int threads)
    {
        if (_ownsProcess && threads > 1)
        {
            ThreadPool.SetMinThreads(1, 1);
            ThreadPool.SetMaxThreads(threads - 1, 1);
            ThreadPool.SetMinThreads(threads - 1, 1);
        }
    }

    private static Terminal OfConsole() =>
        new(Console.OpenStandardInput, Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsInteractive = !Console.IsErrorRedirected,
            OutputIsInteractive = !Console.IsOutputRedirected,
            _ownsProcess = true,
        };
}
