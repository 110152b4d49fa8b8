using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A quadratic function on 729 disjoint balls, whose centres have whole coordinates from 1 to 9.</summary>
internal static class G12
{
    public static ConstrainedProblem Problem => new("g12, disjoint balls", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 10, 3)],
        Inequalities = 1,
        BestKnownValue = -1,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double fromCentre = 0, fromNearestBall = 0;
        foreach (var coordinate in x)
        {
            fromCentre += Square(coordinate - 5);
            fromNearestBall += Square(coordinate - Math.Clamp(Math.Round(coordinate), 1, 9));
        }

        g[0] = fromNearestBall - 0.0625;
        return -(100 - fromCentre) / 100;
    }
}
