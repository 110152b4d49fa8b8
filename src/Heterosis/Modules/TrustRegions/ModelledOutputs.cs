using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The functions that get a model: the objective, which is number 0, and then the constraints. Each is divided by its
/// range over a run's first points, so that no unit matters.
/// </summary>
internal sealed class ModelledOutputs(ConstraintSet constraints)
{
    // Sums of squares of such values stay finite.
    private const double Largest = 1e50;

    private readonly double[] _units = new double[constraints.Count + 1];

    public int Count => _units.Length;

    public double this[Batch batch, int row, int j] => Scale(Raw(batch, row, j), j);

    /// <summary>Whether the point was evaluated with success.</summary>
    public static bool HasValues(Fitness fitness) => !fitness.IsFailed && !fitness.LacksValue;

    /// <summary>Converts an amount of output j from the user's unit.</summary>
    public double Scale(double amount, int j) => Math.Clamp(amount / _units[j], -Largest, Largest);

    public double UnitOf(int j) => _units[j];

    /// <summary>Takes the units from points that all have values.</summary>
    public void Calibrate(Batch points)
    {
        Array.Fill(_units, 1);
        for (var j = 0; j < Count; j++)
        {
            var least = double.PositiveInfinity;
            var greatest = double.NegativeInfinity;
            for (var k = 0; k < points.Count; k++)
            {
                least = Math.Min(least, Raw(points, k, j));
                greatest = Math.Max(greatest, Raw(points, k, j));
            }

            var halfRange = greatest / 2 - least / 2;
            if (double.IsNormal(halfRange)) _units[j] = halfRange;
            else if (double.IsNormal(greatest)) _units[j] = Math.Abs(greatest);
        }
    }

    /// <summary>The greatest value of a function among the points, less the least.</summary>
    public double Range(Batch points, int j)
    {
        var least = double.PositiveInfinity;
        var greatest = double.NegativeInfinity;
        for (var k = 0; k < points.Count; k++)
        {
            var value = this[points, k, j];
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
        }

        return greatest - least;
    }

    private static double Raw(Batch batch, int row, int j) =>
        j == 0 ? batch.Fitness[row].Value : batch.ConstraintsOf(row)[j - 1];
}
