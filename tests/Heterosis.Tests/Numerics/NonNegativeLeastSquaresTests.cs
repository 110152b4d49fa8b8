using Heterosis.Numerics;

namespace Heterosis.Tests.Numerics;

public sealed class NonNegativeLeastSquaresTests
{
    private const int MaxColumns = 30;

    [Fact]
    public void A_coefficient_that_would_be_negative_is_zero()
    {
        var columns = new Matrix(2, 2);
        columns[0, 0] = 1;
        columns[1, 0] = 1;
        columns[1, 1] = 1;
        var solver = new NonNegativeLeastSquares(2, 2);
        solver.Solve(columns, 2, Simd.Row([1, 3]));
        Assert.Equal(0, solver.Coefficients[0]);
        Assert.Equal(2, solver.Coefficients[1], 1e-14);
        Assert.Equal(-1, solver.Residual[0], 1e-14);
    }

    // Entries of -1, 0 and 1 give columns that are zero, repeated, opposite and dependent.
    [Theory]
    [InlineData(1, true)]
    [InlineData(3, true)]
    [InlineData(6, true)]
    [InlineData(2, false)]
    [InlineData(13, false)]
    public void Solutions_meet_the_conditions_of_optimality(int length, bool degenerate)
    {
        var random = new Random(length);
        var solver = new NonNegativeLeastSquares(length, MaxColumns);
        var columns = new Matrix(MaxColumns, length);
        double Entry() => degenerate ? random.Next(-1, 2) : random.NextDouble() - 0.5;
        double[] Draw(double scale) => Simd.Row([.. Enumerable.Range(0, length).Select(_ => scale * Entry())]);

        for (var trial = 0; trial < 500; trial++)
        {
            var count = random.Next(MaxColumns + 1);
            for (var j = 0; j < count; j++) Draw(Math.Pow(10, random.Next(-8, 9))).CopyTo(columns[j]);
            var target = Draw(Math.Pow(10, random.Next(-8, 9)));
            solver.Solve(columns, count, target);

            var residual = target.ToArray();
            for (var j = 0; j < count; j++) Blas1.Axpy(residual, -solver.Coefficients[j], columns[j]);
            var tolerance = 1e-10 * Blas1.Nrm2(target);
            Assert.InRange(Blas1.Distance(residual, solver.Residual), 0, tolerance);
            for (var j = 0; j < count; j++)
            {
                var slack = tolerance * Blas1.Nrm2(columns[j]);
                var least = solver.Coefficients[j] > 0 ? -slack : double.NegativeInfinity;
                Assert.True(solver.Coefficients[j] >= 0);
                Assert.InRange(Blas1.Dot(columns[j], residual), least, slack);
            }
        }
    }

    [Fact]
    public void Solving_allocates_nothing()
    {
        var solver = new NonNegativeLeastSquares(3, 3);
        var columns = Matrix.Identity(3);
        var target = Simd.Row([1, -2, 3]);
        solver.Solve(columns, 3, target);
        var before = GC.GetAllocatedBytesForCurrentThread();
        solver.Solve(columns, 3, target);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
