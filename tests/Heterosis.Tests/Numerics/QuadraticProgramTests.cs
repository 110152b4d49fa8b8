using Heterosis.Numerics;

namespace Heterosis.Tests.Numerics;

public sealed class QuadraticProgramTests
{
    private const int MaxRows = 30;

    // Example 16.4 of Nocedal and Wright: the nearest point to (1, 2.5) in a pentagon.
    [Fact]
    public void A_textbook_problem_is_solved_without_allocating()
    {
        var program = new QuadraticProgram(2, 3);
        program.Constraints.SetBounds(0, 0, double.PositiveInfinity);
        program.Constraints.SetBounds(1, 0, double.PositiveInfinity);
        program.Constraints.AddRow([-1, 2], 2);
        program.Constraints.AddRow([1, 2], 6);
        program.Constraints.AddRow([1, -2], 2);
        var gradient = Simd.Row([-1, -2.5]);
        var hessian = Matrix.Identity(2);
        Assert.True(program.TrySetHessian(hessian) && program.TrySolve(gradient));
        Assert.Equal(1.4, program.Solution[0], 1e-14);
        Assert.Equal(1.7, program.Solution[1], 1e-14);
        Assert.Equal(0.4, program.Multipliers[0], 1e-14);

        var before = GC.GetAllocatedBytesForCurrentThread();
        program.TrySetHessian(hessian);
        program.TrySolve(gradient);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    // In a degenerate problem the normals have entries of -1, 0 and 1, and most limits pass through one point.
    [Theory]
    [InlineData(1, 1, 1, true)]
    [InlineData(3, 1, 1, true)]
    [InlineData(8, 1e4, 1, true)]
    [InlineData(5, 1e8, 1, true)]
    [InlineData(5, 10, 1e-9, true)]
    [InlineData(2, 10, 1, false)]
    [InlineData(13, 1e4, 1e6, false)]
    [InlineData(7, 1e10, 1, false)]
    [InlineData(7, 10, 1e-9, false)]
    public void Solutions_meet_the_conditions_of_optimality(int n, double condition, double curvature, bool degenerate)
    {
        var random = new Random(n);
        var program = new QuadraticProgram(n, MaxRows);
        for (var trial = 0; trial < 400; trial++)
        {
            var hessian = RandomHessian(random, n, condition, curvature);
            var inside = Draw(random, n, degenerate, scale: trial % 2);
            var gradient = Draw(random, n, degenerate, scale: 3);
            var rows = new List<Row>();
            program.Constraints.ClearRows();
            for (var j = n + random.Next(MaxRows + 1); j > 0; j--)
            {
                var isBound = rows.Count < n;
                var normal = isBound
                    ? Matrix.Identity(n)[rows.Count].ToArray()
                    : Draw(random, n, degenerate, Math.Pow(2, random.Next(-20, 21)));
                var value = Blas1.Dot(normal, inside);
                var lower = value - Slack(random, degenerate) * Math.Max(Blas1.Nrm2(normal), 1e-9);
                var upper = value + Slack(random, degenerate) * Math.Max(Blas1.Nrm2(normal), 1e-9);
                if (isBound) program.Constraints.SetBounds(rows.Count, lower, upper);
                else program.Constraints.AddRow(normal, lower, upper);
                rows.Add(new Row(normal, lower, upper));
            }

            Assert.True(program.TrySetHessian(hessian));
            Assert.True(program.TrySolve(gradient), $"Trial {trial} is feasible.");
            AssertOptimal(program, hessian, gradient, rows);
        }
    }

    [Fact]
    public void Conflicting_rows_are_reported_and_do_not_spoil_the_next_problem()
    {
        var random = new Random(1);
        var program = new QuadraticProgram(4, 4);
        for (var trial = 0; trial < 300; trial++)
        {
            // The last normal is minus the sum of the others, so the limits must add up to zero or more.
            var last = Simd.Row(4);
            program.Constraints.ClearRows();
            for (var j = 0; j < 3; j++)
            {
                var normal = Draw(random, 4, degenerate: false, scale: 1);
                program.Constraints.AddRow(normal, 1);
                Blas1.Axpy(last, -1, normal);
            }

            program.Constraints.AddRow(last, -3.001);
            program.TrySetHessian(RandomHessian(random, 4, 1e4, 1));
            var gradient = Draw(random, 4, degenerate: false, scale: 1);
            Assert.False(program.TrySolve(gradient));
            program.Constraints.SetRowLimits(3, double.NegativeInfinity, -2.999);
            Assert.True(program.TrySolve(gradient));
        }
    }

    [Fact]
    public void A_zero_row_that_cannot_hold_and_numbers_that_are_not_finite_are_reported()
    {
        var program = new QuadraticProgram(2, 1);
        Assert.False(program.TrySolve(Simd.Row([double.NaN, 1])));
        Assert.False(program.TrySetHessian(new Matrix(2, 2)));
        Assert.True(program.TrySolve(Simd.Row([1, 1])));
        program.Constraints.AddRow([0, 0], -1);
        Assert.False(program.TrySolve(Simd.Row([1, 1])));
    }

    private static void AssertOptimal(QuadraticProgram program, Matrix hessian, double[] gradient, List<Row> rows)
    {
        var solution = program.Solution.ToArray();
        double[] multipliers = [.. program.BoundMultipliers, .. program.Multipliers];
        var residual = gradient.ToArray();
        var size = Blas1.Nrm2(gradient) + Blas1.Nrm2(hessian.Cells) * Blas1.Nrm2(solution);
        for (var i = 0; i < hessian.Rows; i++) residual[i] += Blas1.Dot(hessian[i], solution);
        foreach (var (row, multiplier) in rows.Zip(multipliers))
        {
            var value = Blas1.Dot(row.Normal, solution);
            var tolerance = 1e-9 * Blas1.Nrm2(row.Normal) * (1 + Blas1.Nrm2(solution));
            Assert.InRange(value, row.Lower - tolerance, row.Upper + tolerance);
            if (multiplier != 0) Assert.Equal(multiplier > 0 ? row.Upper : row.Lower, value, tolerance);
            Blas1.Axpy(residual, multiplier, row.Normal);
        }

        Assert.InRange(Blas1.Nrm2(residual), 0, 1e-8 * size);
    }

    private static double Slack(Random random, bool degenerate) => random.Next(degenerate ? 5 : 12) switch
    {
        < 2 => 0,
        < 4 => double.PositiveInfinity,
        _ => degenerate ? 1 : random.NextDouble(),
    };

    private static double[] Draw(Random random, int n, bool degenerate, double scale)
    {
        var row = Simd.Row(n);
        for (var i = 0; i < n; i++) row[i] = scale * (degenerate ? random.Next(-1, 2) : random.NextDouble() - 0.5);
        return row;
    }

    // A diagonal matrix, reflected in a random plane.
    private static Matrix RandomHessian(Random random, int n, double condition, double largest)
    {
        var normal = Draw(random, n, degenerate: false, scale: 1);
        var hessian = new Matrix(n, n);
        for (var k = 0; k < n; k++)
        {
            var axis = Matrix.Identity(n)[k].ToArray();
            Blas1.Axpy(axis, -2 * normal[k] / Blas1.Dot(normal, normal), normal);
            var eigenvalue = largest * Math.Pow(condition, -k / Math.Max(n - 1.0, 1));
            for (var i = 0; i < n; i++) Blas1.Axpy(hessian[i], eigenvalue * axis[i], axis);
        }

        return hessian;
    }

    private sealed record Row(double[] Normal, double Lower, double Upper);
}
