using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Polytropes.Cli;

/// <summary>UTF-8 text in a reused buffer, which is drained whenever it fills.</summary>
internal sealed class TextSink(Action<ReadOnlySpan<byte>> drain) : IBufferWriter<byte>
{
    /// <summary>The buffer grows to this size, and beyond it only for a single longer piece.</summary>
    public const int Capacity = 1 << 20;

    private byte[] _buffer = new byte[1 << 12];

    /// <summary>The bytes not yet drained.</summary>
    public int Length { get; private set; }

    public void Write(string text) => Advance(Encoding.UTF8.GetBytes(text, GetSpan(Encoding.UTF8.GetByteCount(text))));

    public void WriteLine(string text = "")
    {
        Write(text);
        Write("\n");
    }

    /// <summary>Writes one JSON object and ends the line. Big numbers go in as strings.</summary>
    public void WriteJson(Action<Utf8JsonWriter> properties)
    {
        using (var json = new Utf8JsonWriter(this, new JsonWriterOptions
        {
            // The default would write + as \u002B, for the sake of HTML.
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        }))
        {
            json.WriteStartObject();
            properties(json);
            json.WriteEndObject();
        }

        WriteLine();
    }

    public void Flush()
    {
        if (Length > 0)
        {
            drain(_buffer.AsSpan(0, Length));
            Length = 0;
        }
    }

    public void Advance(int count) => Length += count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _buffer.AsMemory(Length);
    }

    public Span<byte> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _buffer.AsSpan(Length);
    }

    private void Reserve(int count)
    {
        count = Math.Max(count, 1);
        if (count > _buffer.Length - Length && _buffer.Length >= Capacity)
        {
            Flush();
        }

        if (count > _buffer.Length - Length)
        {
            Array.Resize(ref _buffer, Math.Max(Length + count, Math.Min(Capacity, 4 * _buffer.Length)));
        }
    }
}
