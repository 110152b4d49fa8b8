using Heterosis.Numerics;

namespace Heterosis.Running.Noise;

/// <summary>
/// The constraints' slacks round a point as linear functions of the real variables, by least squares on the nearest
/// evaluations. Each constraint takes the smallest neighbourhood in which its gradient stands out from the noise.
/// </summary>
internal sealed class LocalLinearModel
{
    // A fit takes time in proportion to the square of the dimension.
    private const int MostCoordinates = 64;

    private const int LeastRowsPerCoefficient = 5, Sweeps = 100;

    // The F statistic at which a gradient's direction is right to about 15 degrees.
    private const double Significance = 16;

    // A step along a curved exact constraint would leave it, so the step turns inwards by this share of its length.
    private const double Inwards = 0.2;

    private readonly PointGeometry _geometry;
    private readonly SafetyMargins _margins;
    private readonly double[] _origin;
    private readonly List<(Observation Observation, double[] Step)> _nearestFirst;

    /// <param name="geometry">The problem's geometry.</param>
    /// <param name="margins">The constraints' noise.</param>
    /// <param name="origin">The point round which the model holds.</param>
    /// <param name="observations">Evaluations with the same integers and choices as that point.</param>
    public LocalLinearModel(
        PointGeometry geometry, SafetyMargins margins, double[] origin, IEnumerable<Observation> observations)
    {
        _geometry = geometry;
        _margins = margins;
        _origin = origin;
        var rows = observations.Select(one => (Observation: one, Step: geometry.Step(origin, one.X)));
        _nearestFirst = [.. rows.OrderBy(row => Blas1.Dot(row.Step, row.Step))];
    }

    /// <summary>
    /// A near point at which each noisy inequality should hold by so many standard deviations, found by cyclic
    /// projections. Null if the model calls for no step.
    /// </summary>
    public double[]? PointAtDepth(double depth)
    {
        if (_geometry.Dimension > MostCoordinates) return null;
        var planes = _margins.Judged.Select(FitNearest).OfType<Plane>().ToList();
        var step = Simd.Row(_geometry.Dimension);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var (k, slack, gradient) in planes)
            {
                var squaredNorm = Blas1.Dot(gradient, gradient);
                var wanted = _margins.IsExact(k)
                    ? Inwards * Math.Sqrt(squaredNorm * Blas1.Dot(step, step))
                    : depth * _margins.Deviation(k);
                var length = (wanted - slack - Blas1.Dot(gradient, step)) / squaredNorm;
                if (length > 0 && double.IsFinite(length)) Blas1.Axpy(step, length, gradient);
                _geometry.KeepWithinBounds(_origin, step);
            }
        }

        return Blas1.Dot(step, step) > 0 ? _geometry.Moved(_origin, step) : null;
    }

    private Plane? FitNearest(int k)
    {
        var least = LeastRowsPerCoefficient * (_geometry.Dimension + 1);
        for (var count = least; count < 2 * _nearestFirst.Count; count *= 2)
        {
            if (Fit(k, Math.Min(count, _nearestFirst.Count)) is { } plane) return plane;
        }

        return null;
    }

    private Plane? Fit(int k, int count)
    {
        var rows = _nearestFirst[..count];
        bool Varies(int j) => rows.Exists(row => row.Step[j] != 0);
        var varying = Enumerable.Range(0, _geometry.Dimension).Where(Varies).ToList();
        var columns = varying.ConvertAll(j => rows.Select(row => row.Step[j]).ToArray());
        columns.Add([.. Enumerable.Repeat(1.0, count)]);

        double[] residuals = [.. rows.Select(row => _margins.Slack(k, row.Observation.Constraints))];
        var mean = residuals.Average();
        var total = residuals.Sum(slack => (slack - mean) * (slack - mean));
        if (varying.Count == 0) return null;
        if (LeastSquares.SolveIfIndependent(columns, residuals) is not { } coefficients) return null;

        var unexplained = residuals.Sum(residual => residual * residual);
        var explainedByEach = (total - unexplained) / varying.Count;
        var isSignificant = explainedByEach > Significance * unexplained / (count - columns.Count);
        if (!isSignificant) return null;

        var gradient = Simd.Row(_geometry.Dimension);
        foreach (var (j, coefficient) in varying.Zip(coefficients)) gradient[j] = coefficient;
        return new Plane(k, coefficients[^1], gradient);
    }

    /// <summary>A constraint's slack at the origin, and its gradient in units of the ranges.</summary>
    private sealed record Plane(int Constraint, double Slack, double[] Gradient);
}
