namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// Turns an output's values into a model's targets. The bilog transform, sign(c) ln(1 + |c| / median |c|), tames huge
/// values and keeps the sign (Eriksson and Poloczek, AISTATS 2021; the median removes the unit). The results are then
/// standardised.
/// </summary>
/// <param name="capacity">The most values.</param>
internal sealed class OutputWarping(int capacity)
{
    // A value of more medians than this is a penalty or an overflow, whose size says nothing.
    private const double LargestRatio = 1e6;
    private const double RoundingOfSquares = 1e-20;

    private readonly double[] _sizes = new double[capacity];
    private double _origin, _deviation = 1;

    /// <summary>The size by which the values were divided.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>The median size of the values that are finite and not 0. Without any, it is still positive.</summary>
    public double MedianSize(ReadOnlySpan<double> values)
    {
        var count = 0;
        foreach (var value in values)
        {
            var isSize = value != 0 && double.IsFinite(value);
            if (isSize) _sizes[count++] = Math.Abs(value);
        }

        _sizes.AsSpan(0, count).Sort();
        return count > 0 ? _sizes[(count - 1) / 2] : double.Epsilon;
    }

    /// <summary>Fits itself to the values, and replaces them by their targets. NaN gets the worst.</summary>
    /// <param name="values">The values.</param>
    /// <param name="leastScale">The size below which values need not be told apart.</param>
    /// <param name="pessimism">Where the target 0 lies: 0 at the values' mean, and 1 at the worst.</param>
    public void FitAndApply(Span<double> values, double leastScale = 0, double pessimism = 0)
    {
        Scale = Math.Max(leastScale, MedianSize(values));

        // A failure must look bad even if no value does.
        var worst = Bilog(Scale);
        foreach (ref var value in values)
        {
            value = Bilog(value);
            if (value > worst) worst = value;
        }

        double sum = 0, squares = 0;
        foreach (ref var value in values)
        {
            if (double.IsNaN(value)) value = worst;
            sum += value;
        }

        var mean = sum / values.Length;
        foreach (var value in values) squares += (value - mean) * (value - mean);
        var varies = squares > RoundingOfSquares;
        _deviation = varies ? Math.Sqrt(squares / values.Length) : 1;
        _origin = mean + pessimism * (worst - mean);
        foreach (ref var value in values) value = (value - _origin) / _deviation;
    }

    /// <summary>The target that a value would have.</summary>
    public double Apply(double value) => (Bilog(value) - _origin) / _deviation;

    private double Bilog(double value) =>
        Math.CopySign(Math.Log(1 + Math.Min(Math.Abs(value) / Scale, LargestRatio)), value);
}
