using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A cubic function on the thin crescent between two circles.</summary>
internal static class G06
{
    public static ConstrainedProblem Problem => new("g06, cubic on a crescent", Evaluate)
    {
        Box = [new(13, 100), new(0, 100)],
        Inequalities = 2,
        BestKnownValue = -6961.81387558015,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = -Square(x1 - 5) - Square(x2 - 5) + 100;
        g[1] = Square(x1 - 6) + Square(x2 - 5) - 82.81;
        return Cube(x1 - 10) + Cube(x2 - 20);
    }
}
