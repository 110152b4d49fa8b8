using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The margin of one integer in CMA-ES (Hamano and others, GECCO 2022, in the form of CatCMA with margin, GECCO 2025).
/// It corrects the coordinate's mean and deviation so that a sample leaves the mean's level with a chance of at least
/// alpha. That chance may rise only after a parent has left the level.
/// </summary>
internal sealed class IntegerMargin(IntegerCoordinate integer, double alpha)
{
    private const double LeastChance = 1e-10;

    private readonly double _alphaQuantile = UpperQuantile(alpha);
    private double _lastChance = 1;
    private bool _hasParentLeft = true;

    public static CategoricalParameter<bool> IsWanted { get; } = new("integer_handling",
        "What keeps an integer from freezing before the other variables have converged.",
    [
        new("deviation", false, "a least standard deviation"),
        new("margin", true, "a least chance of another value, as in CatCMA with margin"),
    ])
    { IsTuned = false };

    public int Coordinate => integer.Coordinate;

    /// <summary>The alpha with which 73% of a converged search's samples keep all their discrete values.</summary>
    public static double AlphaFor(Box box) => 1 - Math.Pow(0.73, 1.0 / (box.Integers.Length + box.Categories.Length));

    /// <summary>The position of the level to which a position is rounded.</summary>
    public double Round(double position) => integer.PositionOf(integer.LevelAt(position));

    /// <summary>
    /// Integer centring: moves each parent that has left the mean's level exactly onto its own. The others move towards
    /// theirs as far as that cancels the total shift.
    /// </summary>
    /// <param name="mean">The coordinate's mean.</param>
    /// <param name="parents">The parents' positions in this coordinate.</param>
    /// <returns>Whether any has left the level, and so may have moved.</returns>
    public bool CentreParents(double mean, Span<double> parents)
    {
        var home = Round(mean);
        var shift = 0.0;
        _hasParentLeft = false;
        foreach (ref var position in parents)
        {
            var rounded = Round(position);
            if (rounded == home) continue;
            _hasParentLeft = true;
            shift += rounded - position;
            position = rounded;
        }

        var room = 0.0;
        foreach (var position in parents) room += OpposingMove(position, shift);
        if (room == 0) return _hasParentLeft;

        var fraction = Math.Min(1, -shift / room);
        foreach (ref var position in parents) position += fraction * OpposingMove(position, shift);
        return true;
    }

    /// <summary>The coordinate's mean and standard deviation once the margin holds.</summary>
    public (double Mean, double Deviation) Correct(double mean, double deviation)
    {
        var level = integer.LevelAt(mean);
        if (level == integer.Least) return CorrectAtEnd(mean, deviation, level, level + 0.5);
        if (level == integer.Greatest) return CorrectAtEnd(mean, deviation, level, level - 0.5);
        return CorrectInside(mean, deviation, integer.PositionOf(level - 0.5), integer.PositionOf(level + 0.5));
    }

    // The number of standard deviations beyond which a normal number lies with this chance.
    private static double UpperQuantile(double chance) =>
        -NormalDistribution.Quantile(Math.Clamp(chance, LeastChance, 0.5 - LeastChance));

    private double OpposingMove(double position, double shift)
    {
        var move = Round(position) - position;
        return Math.Sign(move) == -Math.Sign(shift) ? move : 0;
    }

    private (double Mean, double Deviation) CorrectAtEnd(double mean, double deviation, double level, double halfWay)
    {
        var threshold = integer.PositionOf(halfWay);
        var toLevel = integer.PositionOf(level) - threshold;
        var chance = Math.Max(alpha, NormalDistribution.Cdf(-Math.Abs(mean - threshold) / deviation));
        _lastChance = _hasParentLeft ? chance : Math.Min(chance, _lastChance);

        var raised = Math.Max(deviation, Math.Abs(toLevel) / _alphaQuantile);
        return (threshold + Math.Sign(toLevel) * UpperQuantile(_lastChance) * raised, raised);
    }

    private (double Mean, double Deviation) CorrectInside(double mean, double deviation, double lower, double upper)
    {
        var below = NormalDistribution.Cdf((lower - mean) / deviation);
        var above = NormalDistribution.Cdf((mean - upper) / deviation);
        var leastStay = _hasParentLeft ? alpha / 2 : 1 - _lastChance;
        var stay = _hasParentLeft ? 1 - below - above : Math.Max(1 - below - above, leastStay);
        var isWithinMargin = Math.Min(below, above) >= alpha / 2 && (_hasParentLeft || below + above <= _lastChance);

        // Levels can be so large that their thresholds coincide.
        if (isWithinMargin || upper <= lower)
        {
            _lastChance = Math.Max(alpha, below + above);
            return (mean, deviation);
        }

        // Each chance is raised to its floor, and the parts above the floors shrink until the sum is 1 again.
        var excessBelow = Math.Max(0, below - alpha / 2);
        var excessAbove = Math.Max(0, above - alpha / 2);
        var excess = excessBelow + excessAbove + stay - leastStay;
        var factor = excess > 0 ? Math.Max(0, 1 - alpha - leastStay) / excess : 0;
        below = alpha / 2 + factor * excessBelow;
        above = alpha / 2 + factor * excessAbove;
        _lastChance = below + above;

        var corrected = (upper - lower) / (UpperQuantile(below) + UpperQuantile(above));
        return (lower + UpperQuantile(below) * corrected, corrected);
    }
}
