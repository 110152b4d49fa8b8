namespace Heterosis.Lab.Tuning;

/// <summary>The configurations that may be tried.</summary>
/// <param name="Factors">Each after those that its condition and its bounds read.</param>
internal sealed record Space(IReadOnlyList<Factor> Factors)
{
    public Func<double[], bool> Forbids { get; init; } = _ => false;

    /// <summary>Makes a configuration, asking for the value of each active factor with the values so far.</summary>
    public double[] Fill(Func<int, double[], double> choose)
    {
        var values = new double[Factors.Count];
        Array.Fill(values, double.NaN);
        for (var k = 0; k < values.Length; k++)
        {
            if (Factors[k].IsActive(values)) values[k] = choose(k, values);
        }

        return values;
    }

    /// <summary>The active factors, each with its value.</summary>
    public IEnumerable<(Factor Factor, double Value)> Active(double[] values) =>
        Factors.Zip(values).Where(one => !double.IsNaN(one.Second));

    /// <summary>Text that is equal for equal configurations, and for no others.</summary>
    public string Describe(double[] values) =>
        string.Join(' ', Active(values).Select(one => $"{one.Factor.Name}={one.Factor.Write(one.Value)}"));
}
