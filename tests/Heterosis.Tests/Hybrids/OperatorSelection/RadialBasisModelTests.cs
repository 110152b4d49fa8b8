using Heterosis.Hybrids.OperatorSelection;
using Heterosis.Numerics;
using Heterosis.Search;
using MathNet.Numerics.LinearAlgebra;
using Matrix = Heterosis.Numerics.Matrix;

namespace Heterosis.Tests.Hybrids.OperatorSelection;

public sealed class RadialBasisModelTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(9)]
    public void Each_fit_in_turn_predicts_as_the_literal_ridge_regression(int n)
    {
        var model = new RadialBasisModel([.. Enumerable.Repeat(2.0, n)], 37, new WorkCounter());
        foreach (var count in new[] { 20, 37, 18 })
        {
            var points = RandomMatrix(count, n);
            var targets = RandomMatrix(count, 1).Column(0);
            Assert.True(model.TryFit(Padded(points), targets.ToArray()));

            var mean = points.ColumnSums() / count;
            var scatter = points.TransposeThisAndMultiply(points) - count * mean.OuterProduct(mean);
            var precision = (scatter / (count + 1)).Inverse();
            double Kernel(Vector<double> step) => 1 / Math.Sqrt(1 + step * precision * step / n);
            var gram = Matrix<double>.Build.Dense(count, count, (i, k) => Kernel(points.Row(i) - points.Row(k)));
            var weights = (gram + 0.01 * Matrix<double>.Build.DenseIdentity(count)).Solve(targets);
            foreach (var x in RandomMatrix(5, n).EnumerateRows())
            {
                var literal = weights.Select((weight, i) => weight * Kernel(x - points.Row(i))).Sum();
                Assert.Equal(literal, model.Predict(Simd.Row(x.ToArray())), 1e-8);
            }
        }
    }

    [Fact]
    public void Predictions_depend_on_no_origin_unit_or_rotation()
    {
        var points = RandomMatrix(31, 3);
        var targets = RandomMatrix(30, 1).ToColumnMajorArray();
        var units = Matrix<double>.Build.DenseOfDiagonalArray([1e-200, 1, 1e150]);
        var mapped = (points * RandomMatrix(3, 3) + 1000) * units;
        Assert.Equal(PredictionAtLast(points, targets), PredictionAtLast(mapped, targets), 1e-6);
    }

    [Fact]
    public void A_coordinate_that_all_points_share_is_ignored()
    {
        var points = RandomMatrix(31, 3);
        var targets = RandomMatrix(30, 1).ToColumnMajorArray();
        points.SetColumn(1, [.. Enumerable.Repeat(0.1, 31)]);
        var onThePlane = PredictionAtLast(points, targets);
        points[30, 1] = 5;
        Assert.NotEqual(0, onThePlane);
        Assert.Equal(onThePlane, PredictionAtLast(points, targets));
    }

    [Fact]
    public void Repeated_points_on_a_line_are_fitted()
    {
        var points = Matrix<double>.Build.Dense(31, 3, (i, j) => i % 3 * (j + 1));
        double[] targets = [.. Enumerable.Range(0, 30).Select(i => i % 3 - 1.0)];
        Assert.Equal(-1, PredictionAtLast(points, targets), 0.01);
    }

    // Fits all the points but the last.
    private static double PredictionAtLast(Matrix<double> points, double[] targets)
    {
        double[] units = [.. points.EnumerateColumns().Select(column => column.InfinityNorm())];
        var model = new RadialBasisModel(units, targets.Length, new WorkCounter());
        var rows = Padded(points);
        Assert.True(model.TryFit(rows, targets));
        return model.Predict(rows[targets.Length]);
    }

    private static Matrix Padded(Matrix<double> points)
    {
        var rows = new Matrix(points.RowCount, points.ColumnCount);
        foreach (var (i, j, x) in points.EnumerateIndexed()) rows[i, j] = x;
        return rows;
    }

    private Matrix<double> RandomMatrix(int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (_, _) => 2 * _random.NextDouble() - 1);
}
