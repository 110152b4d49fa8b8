using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>Keane's bump function, which has many local minima.</summary>
internal static class G02
{
    public static ConstrainedProblem Problem => new("g02, Keane's bump", Evaluate)
    {
        Box = [.. Interval.Repeat(Cec2006.OpenBound, 10, 20)],
        Inequalities = 2,
        BestKnownValue = -0.80361910412559,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double sum = 0, product = 1, fourthPowers = 0, productOfSquares = 1, weightedSquares = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var cosineSquared = Square(Math.Cos(x[i]));
            sum += x[i];
            product *= x[i];
            fourthPowers += Square(cosineSquared);
            productOfSquares *= cosineSquared;
            weightedSquares += (i + 1) * Square(x[i]);
        }

        g[0] = 0.75 - product;
        g[1] = sum - 7.5 * x.Length;
        return -Math.Abs(fourthPowers - 2 * productOfSquares) / Math.Sqrt(weightedSquares);
    }
}
