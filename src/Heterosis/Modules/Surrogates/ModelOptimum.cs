using Heterosis.Numerics;

namespace Heterosis.Modules.Surrogates;

/// <summary>
/// Finds the minimum of a <see cref="QuadraticRegression"/>, by a Newton step from its centre with the Hessian's
/// pseudo-inverse. Negative curvatures count as positive, so that the step leads away from a saddle. A linear model
/// gets a step downhill, as long as the distance of its data.
/// </summary>
internal sealed class ModelOptimum(int n)
{
    // The coordinates are whitened and the output is scaled to about 1, so a curvature below this is rounding error.
    private const double LeastCurvature = 1e-12;

    private readonly double[] _gradient = Simd.Row(n);
    private readonly Matrix _hessian = new(n, n);
    private readonly SymmetricEigen _eigen = new(n);

    /// <summary>Writes the point as the padded row u, and returns whether one was found.</summary>
    public bool TryFind(ModelTerms terms, ReadOnlySpan<double> coefficients, Span<double> u)
    {
        coefficients.Slice(1, n).CopyTo(_gradient);
        u.Clear();
        if (terms == ModelTerms.Linear) return TryStepDownhill(u);
        if (terms == ModelTerms.Full) return TrySolveFull(coefficients[(n + 1)..], u);

        for (var j = 0; j < n; j++) u[j] = NewtonStep(_gradient[j], 2 * coefficients[n + 1 + j]);
        return true;
    }

    private static double NewtonStep(double slope, double curvature) =>
        Math.Abs(curvature) > LeastCurvature ? -slope / Math.Abs(curvature) : 0;

    private bool TryStepDownhill(Span<double> u)
    {
        var slope = Blas1.Nrm2(_gradient);
        if (!double.IsNormal(slope)) return false;
        Blas1.Axpy(u, -Math.Sqrt(n) / slope, _gradient);
        return true;
    }

    private bool TrySolveFull(ReadOnlySpan<double> secondOrder, Span<double> u)
    {
        _hessian.Cells.Clear();
        var next = n;
        for (var i = 0; i < n; i++)
        {
            _hessian[i, i] = 2 * secondOrder[i];
            for (var j = 0; j < i; j++) _hessian[j, i] = secondOrder[next++];
        }

        if (!_eigen.TryDecompose(_hessian)) return false;
        for (var k = 0; k < n; k++)
        {
            var axis = _eigen.Vectors[k];
            Blas1.Axpy(u, NewtonStep(Blas1.Dot(axis, _gradient), _eigen.Values[k]), axis);
        }

        return true;
    }
}
