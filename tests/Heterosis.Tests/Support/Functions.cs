using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace Heterosis.Tests.Support;

internal static class Functions
{
    public static TheoryData<string> Presets => [.. Recipe.PresetNames];

    public static double Sphere(ReadOnlySpan<double> x) => Sum(x, (value, _) => value * value);

    public static double Rastrigin(ReadOnlySpan<double> x) =>
        Sum(x, (value, _) => value * value + 10 - 10 * Math.Cos(Math.Tau * value));

    /// <summary>Its condition number is a million.</summary>
    public static double Ellipsoid(ReadOnlySpan<double> x)
    {
        var last = x.Length - 1.0;
        return Sum(x, (value, j) => Math.Pow(10, 6 * j / last) * value * value);
    }

    public static double Cigar(ReadOnlySpan<double> x) => Sum(x, (value, j) => (j == 0 ? 1 : 1e6) * value * value);

    public static double Discus(ReadOnlySpan<double> x) => Sum(x, (value, j) => (j == 0 ? 1e6 : 1) * value * value);

    public static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var j = 1; j < x.Length; j++)
            sum += 100 * Math.Pow(x[j] - x[j - 1] * x[j - 1], 2) + Math.Pow(1 - x[j - 1], 2);
        return sum;
    }

    /// <summary>A value as it is read back after a program has printed it with so many significant digits.</summary>
    public static double Printed(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static double Sum(ReadOnlySpan<double> x, Func<double, int, double> term)
    {
        double sum = 0;
        for (var j = 0; j < x.Length; j++) sum += term(x[j], j);
        return sum;
    }

    public static Func<ReadOnlySpan<double>, double> Rotated(Func<ReadOnlySpan<double>, double> function, int n)
    {
        var rotation = Matrix<double>.Build.Random(n, n, seed: 1).QR().Q;
        return x => function((rotation * Vector<double>.Build.DenseOfArray(x.ToArray())).AsArray());
    }

    public static double Median(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);
}
