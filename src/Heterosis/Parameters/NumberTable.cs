using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Heterosis.Text;

namespace Heterosis.Parameters;

/// <summary>A parameter whose value is rows of numbers, written as an array of arrays.</summary>
/// <param name="name">Its name.</param>
/// <param name="defaultRow">The one row of its default.</param>
/// <param name="range">What the rows must be, in words.</param>
/// <param name="allows">Whether they are that.</param>
/// <param name="help">What it means.</param>
internal sealed class NumberTable(
    string name, double[] defaultRow, string range, Func<double[][], bool> allows, string help)
    : Parameter<double[][]>(name, new[] { defaultRow }, help)
{
    public override string Type => "table";

    public override string Range => range;

    public override bool TryRead(string text, [NotNullWhen(true)] out object? value)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            double[][] rows =
            [
                .. document.RootElement.EnumerateArray()
                    .Select(row => row.EnumerateArray().Select(cell => cell.GetDouble()).ToArray()),
            ];
            value = allows(rows) ? rows : null;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            value = null;
        }

        return value is not null;
    }

    public override string Write(object value)
    {
        var rows = Array.ConvertAll((double[][])value, row => $"[{string.Join(", ", row.Select(Numbers.Write))}]");
        return rows is [var only] ? $"[{only}]" : $"[\n  {string.Join(",\n  ", rows)}\n]";
    }
}
