namespace Heterosis.Search;

/// <summary>
/// Estimates how coarsely one output is rounded, from its latest values. Values that were printed with a few digits or
/// computed in single precision differ by multiples of a power of ten or of two, even after a limit is subtracted.
/// </summary>
internal sealed class OutputPrecision
{
    private const int Window = 8, ValuesJudged = 16, LeastValuesJudged = 3;

    // Shares of a value: the finest spacing that chance cannot imitate, and that of a number with eight digits.
    private const double FinestSpacing = 1e-11, EightDigits = 0.99e-8;

    // With significant digits, a much larger value has another spacing.
    private const double LargestRatio = 1000;

    private readonly double[] _values = new double[Window];
    private long _count;
    private double _spacing;

    /// <summary>Whether the known values of the objective all have about eight digits or fewer.</summary>
    public static bool IsRounded(IHistory history)
    {
        var known = history.Latest(ValuesJudged).Fitness.ToArray();
        var values = known.Where(one => !one.IsFailed && !one.LacksValue).Select(one => one.Value).Distinct().ToList();
        return values.Count >= LeastValuesJudged
            && values.All(value => SpacingOf([0, value]) >= EightDigits * Math.Abs(value));
    }

    /// <summary>The largest power of ten or of two that divides all differences, or 0 if there is none.</summary>
    public static double SpacingOf(ReadOnlySpan<double> values)
    {
        var size = 0.0;
        var nearest = double.PositiveInfinity;
        foreach (var value in values)
        {
            size = Math.Max(size, Math.Abs(value));
            if (value != values[0]) nearest = Math.Min(nearest, Math.Abs(value - values[0]));
        }

        // The factor allows for a difference that falls just short of a power.
        nearest *= 1.001;
        if (!double.IsNormal(nearest) || !double.IsNormal(FinestSpacing * size)) return 0;
        var inDecimal = LargestDivisor(values, size, Math.Pow(10, Math.Floor(Math.Log10(nearest))), radix: 10);
        var inBinary = LargestDivisor(values, size, Math.ScaleB(1, Math.ILogB(nearest)), radix: 2);
        return Math.Max(inDecimal, inBinary);
    }

    /// <summary>Takes a value near the point of interest. One that is repeated or not finite says nothing.</summary>
    public void Observe(double value)
    {
        var isKnown = _values.AsSpan(0, (int)Math.Min(_count, Window)).Contains(value);
        if (isKnown || !double.IsFinite(value)) return;
        _values[_count % Window] = value;
        _count++;
    }

    /// <summary>The distance between possible values near the latest, or 0 if they do not look rounded.</summary>
    public double Spacing()
    {
        Span<double> alike = stackalloc double[Window];
        var count = 0;
        for (var age = 1; age <= Math.Min(_count, Window); age++)
        {
            var value = _values[(_count - age) % Window];
            var isAlike = count == 0 || alike[0] == 0 || Math.Abs(value) <= LargestRatio * Math.Abs(alike[0]);
            if (!isAlike) continue;
            alike[count] = value;
            count++;
        }

        if (count > 1) _spacing = SpacingOf(alike[..count]);
        return _spacing;
    }

    private static double LargestDivisor(ReadOnlySpan<double> values, double size, double first, int radix)
    {
        for (var spacing = first; spacing >= FinestSpacing * size; spacing /= radix)
        {
            // A subtracted limit can be far larger than the values, and leaves its own rounding error in them.
            var tolerance = 1e-7 + 2e-15 * size / spacing;
            var dividesAll = true;
            for (var k = 1; dividesAll && k < values.Length; k++)
            {
                var multiple = (values[k] - values[0]) / spacing;
                dividesAll = Math.Abs(multiple - Math.Round(multiple)) <= tolerance;
            }

            if (dividesAll) return spacing;
        }

        return 0;
    }
}
