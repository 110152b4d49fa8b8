using Heterosis.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Heterosis.Tests.Numerics;

public sealed class TruncatedConjugateGradientTests
{
    public enum Rows
    {
        Random,

        /// <summary>All pass through the start, and there may be more of them than variables.</summary>
        Active,

        /// <summary>Each is there twice.</summary>
        Repeated,

        /// <summary>Pairs form equalities.</summary>
        Opposite,

        Bounds,
    }

    public static TheoryData<Rows> Kinds => [.. Enum.GetValues<Rows>()];

    [Fact]
    public void In_a_large_region_it_takes_the_Newton_step()
    {
        var random = new Random(1);
        for (var n = 1; n <= 12; n++)
        {
            var hessian = PositiveDefinite(n, random);
            var gradient = RandomVector(n, random);
            var newton = -hessian.Solve(gradient);
            Assert.InRange((Solve(gradient, hessian, [], 1e6) - newton).L2Norm(), 0, 1e-7 * newton.L2Norm());
        }
    }

    // The bound is that of the Cauchy point: Nocedal and Wright, Numerical Optimization, Lemma 4.3.
    [Fact]
    public void With_any_Hessian_it_gains_as_much_as_steepest_descent()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 200; trial++)
        {
            var n = 1 + trial % 9;
            var hessian = Indefinite(n, random);
            var gradient = RandomVector(n, random);
            var radius = Math.Pow(10, 4 * random.NextDouble() - 2);
            var step = Solve(gradient, hessian, [], radius);
            var cauchy = gradient.L2Norm() / 2 * Math.Min(radius, gradient.L2Norm() / hessian.L2Norm());
            Assert.InRange(-Change(gradient, hessian, step), cauchy * (1 - 1e-12), double.MaxValue);
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_step_is_feasible_and_ends_on_the_sphere_or_meets_the_first_order_conditions(Rows kind)
    {
        var random = new Random(3);
        var inside = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var n = 1 + trial % 5;
            var hessian = (trial % 3) switch
            {
                0 => PositiveDefinite(n, random),
                1 => Indefinite(n, random),
                _ => Dense.Build.Dense(n, n),
            };
            var gradient = RandomVector(n, random);
            var rows = Draw(kind, n, random);
            var radius = Math.Pow(10, 3 * random.NextDouble() - 1);
            var step = Solve(gradient, hessian, rows, radius);

            Assert.InRange(step.L2Norm(), 0, radius * (1 + 1e-12));
            Assert.All(rows, row => Assert.InRange(row.Normal * step - row.Limit, double.MinValue, 1e-10 * radius));
            Assert.InRange(Change(gradient, hessian, step), double.MinValue, 0);
            if (step.L2Norm() > radius * (1 - 1e-9)) continue;
            inside++;
            var active = rows.Where(row => row.Normal * step > row.Limit - 1e-9 * radius).Select(row => row.Normal);
            Assert.InRange(DistanceFromCone(-(gradient + hessian * step), [.. active]), 0, 1e-6);
        }

        Assert.InRange(inside, 100, 290);
    }

    [Fact]
    public void Without_a_gradient_or_a_radius_it_stays()
    {
        var hessian = -Dense.Build.DenseIdentity(2);
        Assert.Equal([0, 0], Solve(Vector.Build.Dense(2), hessian, [], 1));
        Assert.Equal([0, 0], Solve(Vector.Build.Dense(2, 1), hessian, [], 0));
    }

    private static Vector Solve(Vector gradient, Dense hessian, List<Row> rows, double radius)
    {
        var n = gradient.Count;
        var solver = new TruncatedConjugateGradient(n, rows.Count);
        solver.Solve(
            Simd.Row(gradient.ToArray()), Padded([.. hessian.EnumerateRows()], n),
            Padded(rows.ConvertAll(row => row.Normal), n), [.. rows.Select(row => row.Limit)], radius);
        return Vector.Build.Dense(solver.Step[..n].ToArray());
    }

    private static Matrix Padded(List<Vector> rows, int n)
    {
        var matrix = new Matrix(rows.Count, n);
        foreach (var (k, row) in rows.Index()) row.ToArray().CopyTo(matrix[k]);
        return matrix;
    }

    // It tries every subset of the normals, and so needs no solver of the project's.
    private static double DistanceFromCone(Vector target, List<Vector> normals)
    {
        var least = target.L2Norm();
        for (var subset = 1; subset < 1 << normals.Count && least > 1e-9; subset++)
        {
            var columns = Dense.Build.DenseOfColumnVectors(normals.Where((_, k) => (subset >> k & 1) == 1));
            var weights = (columns.PseudoInverse() * target).PointwiseMaximum(0);
            least = Math.Min(least, (columns * weights - target).L2Norm());
        }

        return least;
    }

    private static List<Row> Draw(Rows kind, int n, Random random)
    {
        List<Row> rows = [];
        var count = kind is Rows.Repeated or Rows.Opposite ? 1 + random.Next(3) : 1 + random.Next(8);
        for (var k = 0; k < count; k++)
        {
            var normal = kind == Rows.Bounds
                ? Vector.Build.Dense(n, j => j == k / 2 % n ? 1 - 2 * (k % 2) : 0)
                : RandomVector(n, random).Normalize(2);
            var isActive = kind is Rows.Active or Rows.Opposite || random.Next(3) == 0;
            rows.Add(new Row(normal, isActive ? 0 : random.NextDouble()));
            if (kind == Rows.Repeated) rows.Add(rows[^1]);
            if (kind == Rows.Opposite) rows.Add(new Row(-normal, 0));
        }

        return rows;
    }

    private static double Change(Vector gradient, Dense hessian, Vector step) =>
        gradient * step + step * (hessian * step) / 2;

    private static Vector RandomVector(int n, Random random) => Vector.Build.Random(n, random.Next());

    private static Dense PositiveDefinite(int n, Random random)
    {
        var root = Dense.Build.Random(n, n, random.Next());
        return root.TransposeThisAndMultiply(root) + 0.1 * Dense.Build.DenseIdentity(n);
    }

    private static Dense Indefinite(int n, Random random)
    {
        var half = Dense.Build.Random(n, n, random.Next());
        return half + half.Transpose();
    }

    private sealed record Row(Vector Normal, double Limit);
}
