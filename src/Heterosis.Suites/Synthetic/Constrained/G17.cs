using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>The cost of an electrical network, whose prices rise in steps.</summary>
internal static class G17
{
    public static ConstrainedProblem Problem => new("g17, electrical network", Evaluate)
    {
        Box = [new(0, 400), new(0, 1000), new(340, 420), new(340, 420), new(-1000, 1000), new(0, 0.5236)],
        Equalities = 4,
        BestKnownValue = 8853.53967480648,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5];
        var mutual = x3 * x4 / 131.078;
        var own3 = 0.90798 * Square(x3) / 131.078;
        var own4 = 0.90798 * Square(x4) / 131.078;
        var power1 = 300 - mutual * Math.Cos(1.48477 - x6) + own3 * Math.Cos(1.47588);
        var power2 = -mutual * Math.Cos(1.48477 + x6) + own4 * Math.Cos(1.47588);
        h[0] = power1 - x1;
        h[1] = power2 - x2;
        h[2] = -x5 - mutual * Math.Sin(1.48477 + x6) + own4 * Math.Sin(1.47588);
        h[3] = 200 - mutual * Math.Sin(1.48477 - x6) + own3 * Math.Sin(1.47588);

        var price1 = x1 < 300 ? 30 : 31;
        var price2 = x2 switch
        {
            < 100 => 28,
            < 200 => 29,
            _ => 30,
        };
        // The report prices x1 and x2, but its best known value is that of the powers which they must equal.
        return price1 * power1 + price2 * power2;
    }
}
