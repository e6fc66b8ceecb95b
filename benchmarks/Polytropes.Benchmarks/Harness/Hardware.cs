using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Polytropes.Benchmarks;

internal static class Hardware
{
    public static string Describe()
    {
        var vectorBits = Vector512.IsHardwareAccelerated ? 512 : 8 * Vector<byte>.Count;
        return $"{Processor()}, {Environment.ProcessorCount} cores, {vectorBits}-bit vectors, "
            + $"{Figures.Bytes(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)} of memory, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }

    private static string Processor()
    {
        const string Source = "/proc/cpuinfo";
        var lines = File.Exists(Source) ? File.ReadLines(Source) : [];
        return lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            ?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
    }
}
