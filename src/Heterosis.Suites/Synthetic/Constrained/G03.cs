using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The greatest product of the coordinates on the unit sphere.</summary>
internal static class G03
{
    public static ConstrainedProblem Problem => new("g03, product on a sphere", Evaluate)
    {
        Box = [.. Interval.Repeat(0, 1, 10)],
        Equalities = 1,
        BestKnownValue = -1.00050010001,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double product = 1, squares = 0;
        foreach (var coordinate in x)
        {
            product *= Math.Sqrt(x.Length) * coordinate;
            squares += Square(coordinate);
        }

        h[0] = squares - 1;
        return -product;
    }
}
