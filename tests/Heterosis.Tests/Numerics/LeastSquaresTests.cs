using Heterosis.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Heterosis.Tests.Numerics;

public sealed class LeastSquaresTests
{
    private readonly Random _random = new(17);

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(1, 7, 1)]
    [InlineData(7, 1, 1)]
    [InlineData(100, 66, 66)]
    [InlineData(100, 66, 41)]
    [InlineData(66, 66, 66)]
    [InlineData(30, 66, 30)]
    [InlineData(30, 66, 9)]
    public void The_solution_is_optimal_and_the_shortest(int rows, int columns, int rank) =>
        AssertSolves(new LeastSquares(rows, columns), rows, columns, rank);

    [Fact]
    public void One_solver_serves_every_shape_and_rank_in_turn_even_after_a_failure()
    {
        var solver = new LeastSquares(21, 19);
        for (var trial = 0; trial < 300; trial++)
        {
            var rows = _random.Next(1, 22);
            var columns = _random.Next(1, 20);
            AssertSolves(solver, rows, columns, _random.Next(1, Math.Min(rows, columns) + 1));

            Fill(solver, RandomMatrix(21, 19));
            double[] damage = [double.NaN, double.PositiveInfinity, 1e200];
            solver[_random.Next(21), _random.Next(19)] = damage[trial % 3];
            Assert.False(solver.TryFactorize(normalizeColumns: trial % 2 == 0));
            Assert.Equal(0, solver.Rank);
        }
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(3, 0)]
    [InlineData(4, 3)]
    public void A_matrix_of_zeros_or_without_elements_has_the_solution_zero(int rows, int columns)
    {
        var solver = new LeastSquares(rows, columns);
        solver.Reset(rows, columns);
        Assert.True(solver.TryFactorize(normalizeColumns: true));
        double[] x = [.. Enumerable.Repeat(1.0, columns)];
        solver.Solve([1, 2, 3, 4], x);
        Assert.Equal(0, solver.Rank);
        Assert.Equal(new double[columns], x);
    }

    [Fact]
    public void Equal_columns_share_their_coefficient_and_a_zero_column_gets_none()
    {
        var a = Matrix<double>.Build.DenseOfRowArrays([1, 0, 1, 0], [1, 0, 1, 1], [1, 0, 1, 2]);
        var solver = new LeastSquares(3, 4);
        var x = Solve(solver, a, Vector<double>.Build.Dense([6, 8, 10]));
        Assert.Equal(2, solver.Rank);
        Assert.Equal([3, 0, 3, 2], x, (expected, actual) => Math.Abs(expected - actual) < 1e-13);
    }

    // The normal equations would lose every digit here.
    [Fact]
    public void A_condition_number_of_1e10_leaves_five_digits()
    {
        var singularValues = Matrix<double>.Build.DenseDiagonal(40, 21, k => Math.Pow(10, -k / 2.0));
        var a = RandomMatrix(40, 40).QR().Q * singularValues * RandomMatrix(21, 21).QR().Q;
        var truth = RandomMatrix(21, 1).Column(0);
        var solver = new LeastSquares(40, 21);
        var x = Solve(solver, a, a * truth);
        Assert.Equal(21, solver.Rank);
        Assert.InRange((x - truth).InfinityNorm(), 0, 1e-5);
    }

    [Theory]
    [InlineData(1e-3, 1)]
    [InlineData(1e-7, 2)]
    [InlineData(1e-12, 3)]
    public void The_tolerance_decides_the_rank(double tolerance, int rank)
    {
        var singularValues = Matrix<double>.Build.DenseDiagonal(9, 4, k => Math.Pow(10, -5 * k));
        var solver = new LeastSquares(9, 4);
        Fill(solver, 1e30 * RandomMatrix(9, 9).QR().Q * singularValues * RandomMatrix(4, 4).QR().Q);
        Assert.True(solver.TryFactorize(tolerance));
        Assert.Equal(rank, solver.Rank);
    }

    [Fact]
    public void A_single_problem_is_solved_in_any_units_unless_its_columns_are_nearly_dependent()
    {
        double[] b = [1, 3, 5, 9];
        var x = LeastSquares.SolveIfIndependent([[1e40, 1e40, 1e40, 1e40], [0, 1e-40, 2e-40, 3e-40]], b)!;
        Assert.Equal(0.6, x[0] * 1e40, 1e-13);
        Assert.Equal(2.6, x[1] * 1e-40, 1e-13);
        Assert.Equal([0.4, -0.2, -0.8, 0.6], b, (expected, actual) => Math.Abs(expected - actual) < 1e-13);
        Assert.Null(LeastSquares.SolveIfIndependent([[1, 1, 1, 1], [1, 1, 1, 1 + 1e-7]], b));
    }

    [Fact]
    public void Solving_allocates_nothing()
    {
        var solver = new LeastSquares(12, 9);
        var cells = RandomMatrix(12, 9).ToColumnMajorArray();
        var x = new double[9];
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var rows = 1; rows <= 12; rows++)
            {
                solver.Reset(rows, 9);
                for (var j = 0; j < 9; j++) cells.AsSpan(12 * j, rows).CopyTo(solver.Column(j));
                solver.TryFactorize();
                solver.Solve(cells, x);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static void Fill(LeastSquares solver, Matrix<double> a)
    {
        solver.Reset(a.RowCount, a.ColumnCount);
        foreach (var (i, j, element) in a.EnumerateIndexed()) solver[i, j] = element;
    }

    private static Vector<double> Solve(LeastSquares solver, Matrix<double> a, Vector<double> b)
    {
        Fill(solver, a);
        Assert.True(solver.TryFactorize());
        var x = new double[a.ColumnCount];
        solver.Solve(b.ToArray(), x);
        return Vector<double>.Build.Dense(x);
    }

    // x is optimal if the residual is orthogonal to A's columns, and the shortest if it lies in the span of A's rows.
    private void AssertSolves(LeastSquares solver, int rows, int columns, int rank)
    {
        var rowSpace = RandomMatrix(columns, rank).QR().Q;
        var a = RandomMatrix(rows, rank) * rowSpace.Transpose();
        var b = RandomMatrix(rows, 1).Column(0);
        var x = Solve(solver, a, b);
        var residual = b.ToArray();
        solver.ToResidual(residual);

        var tolerance = 1e-12 * (1 + x.L2Norm());
        Assert.Equal(rank, solver.Rank);
        Assert.InRange(a.TransposeThisAndMultiply(b - a * x).L2Norm(), 0, tolerance);
        Assert.InRange((x - rowSpace * rowSpace.TransposeThisAndMultiply(x)).L2Norm(), 0, tolerance);
        Assert.InRange((b - a * x - Vector<double>.Build.Dense(residual)).L2Norm(), 0, tolerance);
    }

    private Matrix<double> RandomMatrix(int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (_, _) => 2 * _random.NextDouble() - 1);
}
