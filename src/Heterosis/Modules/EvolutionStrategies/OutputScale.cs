using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The unit in which an <see cref="AugmentedLagrangian"/> measures the objective or a constraint: its interquartile
/// range in the first generation in which it varies.
/// </summary>
internal sealed class OutputScale
{
    // No search contracts so much in one generation, so the ranges before it came from huge values that mark failures.
    private const double SuddenFall = 1e-6;

    private double _leastRange = double.PositiveInfinity;

    /// <summary>The unit, or 0 while it is unknown.</summary>
    public double Value { get; private set; }

    /// <summary>The range in the latest generation.</summary>
    public double LatestRange { get; private set; }

    /// <summary>Sorts a generation's finite outputs, and returns whether they have set the unit anew.</summary>
    public bool Observe(Span<double> outputs)
    {
        outputs.Sort();
        var quarter = outputs.Length / 4;
        var interquartile = outputs[^(quarter + 1)] - outputs[quarter];
        var range = Math.Min(interquartile > 0 ? interquartile : outputs[^1] - outputs[0], Ranking.LargestDistance);
        LatestRange = range;
        if (range == 0) return false;

        var isNew = range < SuddenFall * _leastRange;
        _leastRange = Math.Min(_leastRange, range);
        if (isNew) Value = range;
        return isNew;
    }
}
