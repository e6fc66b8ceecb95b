namespace Polytropes.Benchmarks;

/// <summary>Measured numbers as text, to the three digits that a repeated run can hope to confirm.</summary>
internal static class Figures
{
    public const string None = "–";

    public static string Time(double seconds) => seconds switch
    {
        < 1e-6 => $"{Number(seconds * 1e9)} ns",
        < 1e-3 => $"{Number(seconds * 1e6)} µs",
        < 1 => $"{Number(seconds * 1e3)} ms",
        _ => $"{Number(seconds)} s",
    };

    public static string Bytes(long bytes) => bytes < 1e9 ? $"{Number(bytes / 1e6)} MB" : $"{Number(bytes / 1e9)} GB";

    public static string Ratio(double ratio) => $"{Number(ratio)}×";

    public static string Number(double value) => $"{double.Parse($"{value:G3}", provider: null):#,0.######}";
}
