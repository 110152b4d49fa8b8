using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>Finite differences, asked for as one batch within the bounds. Slopes are per whole range.</summary>
internal sealed class Gradient(SearchContext context)
{
    // As shares of a range: about the square root of the rounding error, and between that and its cube root.
    private const double ForwardStep = 1e-8, CentralStep = 1e-7;

    private readonly Box _box = context.Box;
    private readonly Batch _probes = new(2 * context.Dimension, context.Dimension);
    private readonly double[] _slopes = Simd.Row(context.Dimension), _centre = Simd.Row(context.Dimension);

    /// <summary>Whether each variable is probed on both sides, at twice the cost.</summary>
    public bool IsCentral { get; set; }

    /// <summary>What is minimised near a point: the value if that point is feasible, and else the violation.</summary>
    public static double Level(Fitness fitness, Fitness near) => near.IsFeasible ? fitness.Value : fitness.Violation;

    public Batch Probes(ReadOnlySpan<double> x)
    {
        var n = _box.Dimension;
        x.CopyTo(_centre);
        _probes.Count = IsCentral ? 2 * n : n;
        for (var row = 0; row < _probes.Count; row++)
        {
            var j = row % n;
            var step = (IsCentral ? CentralStep : ForwardStep) * _box.Width[j];
            var goesDown = IsCentral ? row >= n : x[j] + step > _box.Upper[j];
            x.CopyTo(_probes.Points[row]);
            _probes.Points[row, j] = Math.Clamp(goesDown ? x[j] - step : x[j] + step, _box.Lower[j], _box.Upper[j]);
        }

        return _probes;
    }

    /// <summary>The slopes from the evaluated probes. A failed probe is replaced by the centre.</summary>
    public ReadOnlySpan<double> Estimate(Fitness centre)
    {
        (double X, double Level) End(int row, int j) => row < _probes.Count && !_probes.Fitness[row].IsFailed
            ? (_probes.Points[row, j], Level(_probes.Fitness[row], centre))
            : (_centre[j], Level(centre, centre));

        for (var j = 0; j < _box.Dimension; j++)
        {
            var (first, second) = (End(j, j), End(_box.Dimension + j, j));
            var slope = (first.Level - second.Level) / ((first.X - second.X) / _box.Width[j]);
            _slopes[j] = double.IsFinite(slope) ? slope : 0;
        }

        return _slopes;
    }
}
