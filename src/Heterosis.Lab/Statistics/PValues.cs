using MathNet.Numerics.Distributions;

namespace Heterosis.Lab.Statistics;

/// <summary>A test's p-values. They are NaN where the data say nothing, as when all values are equal.</summary>
/// <param name="TwoSided">Against the alternative that x and y differ.</param>
/// <param name="Less">Against the alternative that x is lower.</param>
/// <param name="Greater">Against the alternative that x is higher.</param>
internal readonly record struct PValues(double TwoSided, double Less, double Greater)
{
    /// <summary>From the number of equally likely arrangements that give each value of the statistic.</summary>
    public static PValues Exact(IReadOnlyList<double> arrangements, int statistic)
    {
        var all = arrangements.Sum();
        var less = arrangements.Take(statistic + 1).Sum() / all;
        var greater = arrangements.Skip(statistic).Sum() / all;
        return new PValues(Math.Min(1, 2 * Math.Min(less, greater)), less, greater);
    }

    /// <summary>From the normal approximation, given the statistic's distance above its mean.</summary>
    public static PValues Approximate(double excess, double variance, double continuity)
    {
        if (variance <= 0) return new PValues(double.NaN, 1, 1);

        double Below(double x) => Normal.CDF(0, Math.Sqrt(variance), x);
        return new PValues(
            2 * Below(-Math.Abs(excess - Math.Sign(excess) * continuity)),
            Below(excess + continuity),
            Below(continuity - excess));
    }
}
