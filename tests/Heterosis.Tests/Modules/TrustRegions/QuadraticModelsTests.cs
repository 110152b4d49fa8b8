using Heterosis.Modules.TrustRegions;
using Heterosis.Numerics;
using Heterosis.Registry;
using Heterosis.Running;
using Heterosis.Running.Encodings;
using Heterosis.Search;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Heterosis.Tests.Modules.TrustRegions;

/// <summary>The box has ranges of 1 and the first point is the origin, so the frame is at first the box.</summary>
public sealed class QuadraticModelsTests
{
    private const int N = 3;

    private static readonly Dense TrueHessian = Dense.Build.DenseOfArray(
        new double[,] { { 4, 1, -2 }, { 1, -3, 0.5 }, { -2, 0.5, 10 } });
    private static readonly Vector TrueGradient = Vector.Build.Dense([1, -2, 3]);

    private readonly InterpolationSet _set;
    private readonly ModelledOutputs _outputs = new(ConstraintSet.None);
    private readonly QuadraticModels _models;
    private readonly List<Vector> _points = [];

    public QuadraticModelsTests()
    {
        var problem = Problem.Box(N, -0.5, 0.5);
        var encoding = new VariableEncoding(problem);
        var history = new EvaluationHistory(problem, encoding, maximize: false);
        var context = new SearchContext(encoding.Box, new(1), history, new(history, 1), ModuleRegistry.Search);
        _set = new InterpolationSet(context, QuadraticBasis.SizeOf(N));
        _models = new QuadraticModels(_set, _outputs, context.Work);
        _set.Frame.Reset(Simd.Row(N));
        _set.Clear(0.3);
    }

    [Fact]
    public void A_full_set_gives_a_quadratic_exactly()
    {
        Fit(_set.Capacity);
        var (gradient, hessian) = Derivatives();
        Assert.InRange((gradient - TrueGradient).L2Norm(), 0, 1e-9);
        Assert.InRange((hessian - TrueHessian).FrobeniusNorm(), 0, 1e-8);
    }

    // The system is that of Powell's NEWUOA. There the affine part is free, and here it is only nearly so.
    [Fact]
    public void Fewer_points_give_the_Hessian_of_least_Frobenius_norm()
    {
        const int P = 2 * N + 1;
        Fit(P);
        double Affine(int k, int j) => j == 0 ? 1 : _points[k][j - 1];
        var system = Dense.Build.Dense(P + N + 1, P + N + 1, (k, l) => (k < P, l < P) switch
        {
            (true, true) => Math.Pow(_points[k] * _points[l], 2) / 2,
            (true, false) => Affine(k, l - P),
            (false, true) => Affine(l, k - P),
            _ => 0,
        });
        var solution = system.Solve(Vector.Build.Dense(P + N + 1, k => k < P ? Quadratic(_points[k]) : 0));
        var expected = _points.Select((y, k) => solution[k] * y.OuterProduct(y)).Aggregate((a, b) => a + b);

        var (gradient, hessian) = Derivatives();
        Assert.InRange((hessian - expected).FrobeniusNorm(), 0, 2e-3 * expected.FrobeniusNorm());
        Assert.InRange((gradient - solution.SubVector(P + 1, N)).L2Norm(), 0, 2e-3 * gradient.L2Norm());
        Assert.True((hessian - TrueHessian).FrobeniusNorm() > 1);
    }

    [Fact]
    public void New_axes_and_a_new_origin_leave_the_model_the_same_function()
    {
        Fit(_set.Capacity);
        _set.Remove(9);
        _set.Remove(8);
        _set.Centre = 2;
        var axes = new Matrix(N, N);
        var rotation = Dense.Build.Random(N, N, 1).QR().Q;
        for (var i = 0; i < N; i++) (Math.Pow(2, i - 1) * rotation.Row(i)).ToArray().CopyTo(axes[i]);
        _models.Rebuild(axes, 0.1);
        Assert.True(_models.TryFit());

        // Eight points do not fix a quadratic, so only its memory can keep the model exact.
        var step = Simd.Row([0.01, -0.02, 0.03]);
        var point = Simd.Row(N);
        var change = new double[1];
        _set.Frame.Step(_set.CentrePoint, step, point);
        _models.WriteChanges(step, change);
        var expected = Quadratic(Vector.Build.Dense(point[..N])) - Quadratic(_points[2]);
        Assert.Equal(expected, change[0] * _outputs.UnitOf(0), 1e-9);
    }

    private static double Quadratic(Vector x) => 1000 + TrueGradient * x + x * (TrueHessian * x) / 2;

    private void Fit(int count)
    {
        var random = new Random(1);
        var batch = new Batch(1, N);
        for (var k = 0; k < count; k++)
        {
            _points.Add(Vector.Build.Dense(N, _ => k == 0 ? 0 : 0.6 * random.NextDouble() - 0.3));
            batch.Set(0, Simd.Row(_points[k].ToArray()), new Fitness(Quadratic(_points[k])));
            _set.Examine(batch.Points[0]);
            Assert.True(_set.TryAdd(batch, 0, 0.3, 1e-6));
        }

        _outputs.Calibrate(_set.Points);
        Assert.True(_models.TryFit());
    }

    private (Vector Gradient, Dense Hessian) Derivatives()
    {
        var unit = _outputs.UnitOf(0);
        var hessian = new Matrix(N, N);
        _models.WriteHessian([unit], hessian);
        var gradient = unit * Vector.Build.Dense(_models.Gradient(0)[..N].ToArray());
        return (gradient, Dense.Build.Dense(N, N, (i, j) => hessian[i, j]));
    }
}
