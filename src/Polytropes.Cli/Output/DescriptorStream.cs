using System.Runtime.InteropServices;

namespace Polytropes.Cli;

/// <summary>
/// A standard stream on Unix. The streams of <see cref="Console"/> hide a closed pipe, so a long job would run on for
/// nobody, and they set up the terminal first, which takes longer than a small job.
/// </summary>
internal sealed unsafe partial class DescriptorStream(int descriptor) : Stream
{
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private const int GetFlags = 1;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Whether a read would return without waiting.</summary>
    public bool HasInput
    {
        get
        {
            // A struct pollfd that asks for POLLIN.
            var request = stackalloc int[] { descriptor, 1 };
            return Poll(request, 1, 0) > 0;
        }
    }

    /// <summary>
    /// Standard input. If the caller closed it, the runtime has reused its number for a file of its own, which shows
    /// in the flag that closes it on exec.
    /// </summary>
    public static DescriptorStream OpenInput() =>
        DescriptorFlags(0, GetFlags) == 0 ? new(0) : throw new IOException("standard input is closed");

    public static bool IsTerminal(int descriptor) => IsATty(descriptor) == 1;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            nint count;
            while ((count = ReadBytes(descriptor, bytes, buffer.Length)) < 0)
            {
                WaitOrThrow("cannot read standard input");
            }

            return (int)count;
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            for (nint done = 0; done < buffer.Length;)
            {
                var count = WriteBytes(descriptor, bytes + done, buffer.Length - done);
                if (count < 0)
                {
                    WaitOrThrow("cannot write standard output");
                }
                else
                {
                    done += count;
                }
            }
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static void WaitOrThrow(string action)
    {
        var error = Marshal.GetLastPInvokeError();
        var wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        if (error == wouldBlock)
        {
            Thread.Sleep(1);
        }
        else if (error != Interrupted)
        {
            throw error == BrokenPipe
                ? new ClosedPipeException()
                : new IOException($"{action}: {Marshal.GetPInvokeErrorMessage(error)}");
        }
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, byte* buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(int* requests, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int DescriptorFlags(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
