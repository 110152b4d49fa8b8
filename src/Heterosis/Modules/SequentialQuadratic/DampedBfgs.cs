using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// A positive definite estimate B of the Lagrangian's Hessian, by the BFGS update with Powell's damping (Nocedal and
/// Wright, Numerical Optimization, 2006, Procedure 18.2).
/// </summary>
internal sealed class DampedBfgs(int n)
{
    private const double LeastCurvatureShare = 0.2, LeastScaling = 0.25;

    private readonly double[] _product = Simd.Row(n);

    public Matrix Matrix { get; } = Matrix.Identity(n);

    /// <summary>The updates since the last reset.</summary>
    public int Updates { get; private set; }

    /// <summary>Starts again from a multiple of the identity.</summary>
    public void Reset(double curvature)
    {
        Matrix.Cells.Clear();
        for (var i = 0; i < n; i++) Matrix[i, i] = curvature;
        Updates = 0;
    }

    /// <summary>s'Bs</summary>
    public double Curvature(ReadOnlySpan<double> s)
    {
        for (var i = 0; i < n; i++) _product[i] = Blas1.Dot(Matrix[i], s);
        return Blas1.Dot(_product, s);
    }

    /// <summary>Learns from a step s and the change y of the gradient along it, which is overwritten.</summary>
    public void Update(ReadOnlySpan<double> s, Span<double> y)
    {
        var sy = Blas1.Dot(s, y);
        var ratio = sy / Curvature(s);
        if (!double.IsFinite(ratio)) return;

        // BFGS corrects too large a curvature only slowly, so B is first scaled down, as in self-scaling methods.
        if (ratio is > 0 and < 1) Blas1.Scal(Matrix.Cells, Math.Max(ratio, LeastScaling));
        var sBs = Curvature(s);
        if (sy < LeastCurvatureShare * sBs)
        {
            var theta = (1 - LeastCurvatureShare) * sBs / (sBs - sy);
            Blas1.Axpby(y, theta, 1 - theta, _product);
            sy = LeastCurvatureShare * sBs;
        }

        if (!(sBs > 0)) return;
        for (var i = 0; i < n; i++)
        {
            Blas1.Axpy(Matrix[i], y[i] / sy, y);
            Blas1.Axpy(Matrix[i], -_product[i] / sBs, _product);
        }

        Updates++;
    }
}
