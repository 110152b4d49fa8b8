using Heterosis.Numerics;
using Heterosis.Running.Encodings;
using Heterosis.Running.Table;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// Copies evaluated points into the box, for the modules that fit models to them. They come from the latest rows of the
/// table, if there is one, and from the archive of the best.
/// </summary>
internal sealed class KnownPoints(EvaluationHistory history, EvaluationTable? table, VariableEncoding encoding)
{
    // This bounds the time of a question, however long the run grows.
    private const int MostRowsRead = 20_000;

    /// <inheritdoc cref="IHistory.Latest"/>
    public Batch Latest(int count) => Copy([.. LatestRows().Take(count).Union(EliteRows()).Order()]);

    /// <inheritdoc cref="IHistory.Nearest"/>
    public Batch Nearest(ReadOnlySpan<double> point, int count)
    {
        var box = encoding.Box;
        var other = Simd.Row(box.Dimension);
        List<(double SquaredDistance, long Number)> rows = [];
        foreach (var number in LatestRows().Where(number => !double.IsNaN(table!.Value(number))).Union(EliteRows()))
        {
            encoding.Encode(PointOf(number), other);
            var sum = 0.0;
            for (var j = 0; j < box.Dimension; j++)
            {
                var share = (other[j] - point[j]) / box.Width[j];
                sum += share * share;
            }

            rows.Add((sum, number));
        }

        return Copy([.. rows.Order().Take(count).Select(row => row.Number)]);
    }

    // Newest first.
    private IEnumerable<long> LatestRows()
    {
        if (table is null) yield break;
        for (var number = history.LastNumber; number > Math.Max(0, history.LastNumber - MostRowsRead); number--)
        {
            if (table.Has(number)) yield return number;
        }
    }

    private IEnumerable<long> EliteRows() => history.Elite.Points.Select(point => point.Number);

    private EvaluatedPoint EliteRow(long number) => history.Elite.Points.First(point => point.Number == number);

    private ReadOnlySpan<double> PointOf(long number) => table is null ? EliteRow(number).X : table.Point(number);

    private Batch Copy(long[] numbers)
    {
        var constraints = history.Constraints.Count;
        var batch = new Batch(numbers.Length, encoding.Box.Dimension, constraints);
        foreach (var (row, number) in numbers.Index())
        {
            encoding.Encode(PointOf(number), batch.Points[row]);
            batch.Fitness[row] = table is null ? EliteRow(number).Fitness : history.FitnessOf(number);
            var responses = table is null ? EliteRow(number).Responses : table.Responses(number);
            responses[..constraints].CopyTo(batch.ConstraintsOf(row));
        }

        return batch;
    }
}
