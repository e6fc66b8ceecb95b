using System.Text.Json;

namespace Polytropes.Cli;

internal static class JsonArrays
{
    /// <summary>
    /// Writes a property whose value is an array of strings: names, polynomials or numbers of any size.
    /// </summary>
    public static void WriteStrings<T>(this Utf8JsonWriter json, string property, IEnumerable<T> values)
        where T : notnull
    {
        json.WriteStartArray(property);
        foreach (var value in values)
        {
            json.WriteStringValue(value.ToString());
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a property whose value is an array of small integers.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string property, IEnumerable<int> values)
    {
        json.WriteStartArray(property);
        foreach (var value in values)
        {
            json.WriteNumberValue(value);
        }

        json.WriteEndArray();
    }
}
