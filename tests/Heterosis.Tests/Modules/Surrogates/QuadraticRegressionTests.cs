using Heterosis.Modules.Surrogates;
using Heterosis.Numerics;
using Heterosis.Search;
using MathNet.Numerics.LinearAlgebra;

namespace Heterosis.Tests.Modules.Surrogates;

public sealed class QuadraticRegressionTests
{
    private readonly Random _random = new(1);

    [Theory, InlineData(0, 4), InlineData(1, 7), InlineData(2, 10)]
    public void Each_output_is_the_weighted_least_squares_fit(int terms, int coefficients)
    {
        double[] Monomials(double[] x) =>
            [1, x[0], x[1], x[2], x[0] * x[0], x[1] * x[1], x[2] * x[2], x[0] * x[1], x[0] * x[2], x[1] * x[2]];
        Func<double[], double>[] functions = [x => Math.Exp(x[0] * x[1] - x[2]), x => 100 * Math.Sin(x.Sum())];
        var points = Draw(20, 3);
        var weights = Draw(1, 20)[0].Select(draw => 2 + draw).ToArray();
        var regression = Fit((ModelTerms)terms, points, functions, weights);

        var x = Draw(1, 3)[0];
        var design = Matrix<double>.Build.Dense(20, coefficients, (i, j) => weights[i] * Monomials(points[i])[j]);
        foreach (var (function, predicted) in functions.Zip(Predict(regression, x, outputs: 2)))
        {
            var solution = design.Svd().Solve(Vector<double>.Build.Dense(20, i => weights[i] * function(points[i])));
            Assert.Equal(solution.Zip(Monomials(x), (a, b) => a * b).Sum(), predicted, 1e-10);
        }
    }

    [Fact]
    public void It_finds_the_minimum_of_a_narrow_valley_far_from_the_origin()
    {
        static double Valley(double[] x) => Math.Pow(x[0] + x[1] - 2e4, 2) + 1e12 * Math.Pow(x[0] - x[1], 2);
        double[][] points = [.. Draw(12, 2).Select(u => new[] { 1e4 + u[0] + 1e-6 * u[1], 1e4 + u[0] - 1e-6 * u[1] })];
        var minimum = Simd.Row(2);
        Assert.True(Fit(ModelTerms.Full, points, [Valley]).TryFindOptimum(minimum));
        Assert.InRange(Valley(minimum), 0, 1e-10);
    }

    // The shortest gradient that explains one difference points along that difference.
    [Fact]
    public void Too_few_points_give_the_flattest_model_and_a_step_downhill()
    {
        var regression = Fit(ModelTerms.Linear, [[0, 0, 0], [1, 2, 0]], [x => x[0]]);
        Assert.Equal(0, Predict(regression, [2, -1, 7])[0], 1e-12);
        Assert.Equal(3, Predict(regression, [3, 6, 0])[0], 1e-12);

        var downhill = Simd.Row(3);
        Assert.True(regression.TryFindOptimum(downhill));
        Assert.True(downhill[0] < 0);
        Assert.Equal(2 * downhill[0], downhill[1], 1e-12);
    }

    [Fact]
    public void The_optimum_of_a_saddle_lies_downhill()
    {
        double[][] points = [[1, 1], .. Draw(10, 2)];
        var optimum = Simd.Row(2);
        Assert.True(Fit(ModelTerms.Diagonal, points, [x => x[0] * x[0] - x[1] * x[1]]).TryFindOptimum(optimum));
        Assert.Equal([0, 2], optimum[..2], (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void A_coordinate_that_never_varies_is_left_where_it_is()
    {
        double[][] points = [.. Draw(20, 1).Select(u => new[] { u[0], 5 })];
        var minimum = Simd.Row(2);
        Assert.True(Fit(ModelTerms.Full, points, [x => Math.Pow(x[0] - 3, 2)]).TryFindOptimum(minimum));
        Assert.Equal(3, minimum[0], 1e-10);
        Assert.Equal(5, minimum[1]);
    }

    [Fact]
    public void The_largest_values_do_not_overflow()
    {
        var regression = Fit(ModelTerms.Linear, [[0.1], [-1], [1]], [x => x[0] * double.MaxValue]);
        Assert.Equal(0.5, Predict(regression, [0.5])[0] / double.MaxValue, 1e-12);
    }

    private static QuadraticRegression Fit(
        ModelTerms terms, double[][] points, Func<double[], double>[] functions, double[]? weights = null)
    {
        var n = points[0].Length;
        var coordinates = new Matrix(points.Length, n);
        var outputs = new Matrix(points.Length, functions.Length);
        foreach (var (row, point) in points.Index())
        {
            point.CopyTo(coordinates[row]);
            foreach (var (k, function) in functions.Index()) outputs[row, k] = function(point);
        }

        double[] units = [.. Enumerable.Repeat(1.0, n)];
        int[] rows = [.. Enumerable.Range(0, points.Length)];
        var regression = new QuadraticRegression(units, functions.Length, rows.Length, terms, new WorkCounter());
        Assert.True(regression.TryFit(terms, coordinates, outputs, rows, weights ?? [.. rows.Select(_ => 1.0)]));
        return regression;
    }

    private static double[] Predict(QuadraticRegression regression, double[] x, int outputs = 1)
    {
        var predicted = new double[outputs];
        regression.Predict(x, predicted);
        return predicted;
    }

    private double[][] Draw(int count, int n) =>
    [
        .. Enumerable.Range(0, count)
            .Select(_ => Enumerable.Range(0, n).Select(_ => 2 * _random.NextDouble() - 1).ToArray()),
    ];
}
