using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Proposes axes that are short where the model curves much and long where it is flat. In the coordinates that result,
/// an ill-conditioned problem looks round, and so the trust region and the least change of the Hessian both suit it.
/// The volume of the region stays the same.
/// </summary>
/// <param name="n">The number of variables.</param>
/// <param name="rate">The share of the way to equal curvatures that one update goes, on a logarithmic scale.</param>
/// <param name="work">Counts the decompositions.</param>
internal sealed class VariableMetric(int n, double rate, WorkCounter work)
{
    // The most that one update stretches an axis, and the condition beyond which the frame would lose accuracy.
    private const double LargestStretch = 2, LargestCondition = 1e7;

    private const double SlopeWeight = 2;

    private readonly SymmetricEigen _eigen = new(n);
    private readonly Matrix _scaled = new(n, n);
    private readonly double[] _logLengths = new double[n];

    /// <summary>The new axes as rows in the frame's coordinates, or null if it should keep its axes.</summary>
    public Matrix? Axes(LocalFrame frame, Matrix hessian, ReadOnlySpan<double> gradient, double radius)
    {
        var size = Blas1.Nrm2(hessian.Cells);
        if (rate == 0 || n == 1 || !double.IsNormal(size) || frame.Condition > LargestCondition) return null;
        work.Add(20.0 * n * n * n);
        hessian.Cells.CopyTo(_scaled.Cells);
        Blas1.Scal(_scaled.Cells, 1 / size);
        if (!_eigen.TryDecompose(_scaled)) return null;

        // A curvature is unimportant if within the region it changes the model less than the slope does.
        var floor = 1e-8 + SlopeWeight * Blas1.Nrm2(gradient) / (size * radius * n);
        if (!double.IsFinite(floor)) return null;
        for (var i = 0; i < n; i++) _logLengths[i] = -rate / 2 * Math.Log(Math.Abs(_eigen.Values[i]) + floor);
        RemoveMean();
        var limit = Math.Log(LargestStretch);
        foreach (ref var logLength in _logLengths.AsSpan()) logLength = Math.Clamp(logLength, -limit, limit);
        RemoveMean();
        for (var i = 0; i < n; i++) Blas1.Scal(_eigen.Vectors[i], Math.Exp(_logLengths[i]));
        return _eigen.Vectors;
    }

    private void RemoveMean()
    {
        var sum = 0.0;
        foreach (var logLength in _logLengths) sum += logLength;
        foreach (ref var logLength in _logLengths.AsSpan()) logLength -= sum / n;
    }
}
