using static Heterosis.Suites.Synthetic.Constrained.Powers;

namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>A model of a process, whose 17 intermediate quantities must stay within ranges.</summary>
internal static class G16
{
    // The ranges of y1 to y17.
    private static readonly (double Min, double Max)[] Ranges =
    [
        (213.1, 405.23), (17.505, 1053.6667), (11.275, 35.03), (214.228, 665.585), (7.458, 584.463),
        (0.961, 265.916), (1.612, 7.046), (0.146, 0.222), (107.99, 273.366), (922.693, 1286.105),
        (926.832, 1444.046), (18.766, 537.141), (1072.163, 3247.039), (8961.448, 26844.086), (0.063, 0.386),
        (71084.33, 140000), (2802713, 12146108),
    ];

    public static ConstrainedProblem Problem => new("g16, process model", Evaluate)
    {
        Box = [new(704.4148, 906.3855), new(68.6, 288.88), new(0, 134.75), new(193, 287.0966), new(25, 84.1988)],
        Inequalities = 38,
        BestKnownValue = -1.90515525853479,
    };

    private static double Evaluate(ReadOnlySpan<double> x, Span<double> h, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        var y1 = x2 + x3 + 41.6;
        var c1 = 0.024 * x4 - 4.62;
        var y2 = 12.5 / c1 + 12;
        var c2 = 0.0003535 * Square(x1) + 0.5311 * x1 + 0.08705 * y2 * x1;
        var c3 = 0.052 * x1 + 78 + 0.002377 * y2 * x1;
        var y3 = c2 / c3;
        var y4 = 19 * y3;
        var c4 = 0.04782 * (x1 - y3) + 0.1956 * Square(x1 - y3) / x2 + 0.6376 * y4 + 1.594 * y3;
        var c5 = 100 * x2;
        var c6 = x1 - y3 - y4;
        var c7 = 0.950 - c4 / c5;
        var y5 = c6 * c7;
        var y6 = x1 - y5 - y4 - y3;
        var c8 = (y5 + y4) * 0.995;
        var y7 = c8 / y1;
        var y8 = c8 / 3798;
        var c9 = y7 - 0.0663 * y7 / y8 - 0.3153;
        var y9 = 96.82 / c9 + 0.321 * y1;
        var y10 = 1.29 * y5 + 1.258 * y4 + 2.29 * y3 + 1.71 * y6;
        var y11 = 1.71 * x1 - 0.452 * y4 + 0.580 * y3;
        var c10 = 12.3 / 752.3;
        var c11 = 1.75 * y2 * 0.995 * x1;
        var c12 = 0.995 * y10 + 1998;
        var y12 = c10 * x1 + c11 / c12;
        var y13 = c12 - 1.75 * y2;
        var y14 = 3623 + 64.4 * x2 + 58.4 * x3 + 146312 / (y9 + x5);
        var c13 = 0.995 * y10 + 60.8 * x2 + 48 * x4 - 0.1121 * y14 - 5095;
        var y15 = y13 / c13;
        var y16 = 148000 - 331000 * y15 + 40 * y13 - 61 * y15 * y13;
        var c14 = 2324 * y10 - 28740000 * y2;
        var y17 = 14130000 - 1328 * y10 - 531 * y11 + c14 / c12;
        var c15 = y13 / y15 - y13 / 0.52;
        var c16 = 1.104 - 0.72 * y15;
        var c17 = y9 + x5;

        g[0] = 0.28 / 0.72 * y5 - y4;
        g[1] = x3 - 1.5 * x2;
        g[2] = 3496 * y2 / c12 - 21;
        g[3] = 110.6 + y1 - 62212 / c17;
        ReadOnlySpan<double> y = [y1, y2, y3, y4, y5, y6, y7, y8, y9, y10, y11, y12, y13, y14, y15, y16, y17];
        for (var i = 0; i < y.Length; i++)
        {
            g[4 + 2 * i] = Ranges[i].Min - y[i];
            g[5 + 2 * i] = y[i] - Ranges[i].Max;
        }

        return 0.000117 * y14 + 0.1365 + 0.00002358 * y13 + 0.000001502 * y16 + 0.0321 * y12 + 0.004324 * y5
            + 0.0001 * c15 / c16 + 37.48 * y2 / c12 - 0.0000005843 * y17;
    }
}
