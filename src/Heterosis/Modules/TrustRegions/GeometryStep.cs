using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Chooses a point near the centre for the sake of the interpolation set, not for its value. Of a few candidates it
/// takes the one where the replaced point's Lagrange function is largest, or else the most novel.
/// </summary>
internal sealed class GeometryStep(
    SearchContext context, InterpolationSet set, LagrangianModel model, ConstraintGuard guard)
{
    private const int NoPoint = -1;

    // A point lies in a new direction if it is this share of the radius away from the span of the others.
    private const double NewDirection = 0.05;

    private readonly TruncatedConjugateGradient _solver = new(set.Dimension, MostRows(set, context));
    private readonly LinearInequalities _rows = new(MostRows(set, context), set.Dimension);
    private readonly Matrix _hessian = new(set.Dimension, set.Dimension);
    private readonly double[] _gradient = Simd.Row(set.Dimension);
    private readonly double[] _candidate = Simd.Row(context.Dimension);
    private double _bestScore;

    /// <summary>Whether its points heed the linearised constraints, outside which they might have no value.</summary>
    public bool StaysFeasible { get; set; }

    /// <summary>Writes a near point that can well replace point t, if it finds one.</summary>
    public bool TryReplace(int t, TrustRadius region, Span<double> point)
    {
        var radius = Math.Clamp(set.DistanceOf(t) / 10, region.Resolution, region.Radius);
        Begin(radius);
        set.Basis.Unpack(set.Lagrange[t], set.CoordinatesOf(set.Centre), _gradient, _hessian);
        for (var sign = 1; sign >= -1; sign -= 2)
        {
            Consider(Descent(radius), t, radius, point);
            Blas1.Scal(_gradient, -1);
            Blas1.Scal(_hessian.Cells, -1);
        }

        // The gradient may vanish, but the function must rise on the way to its own point.
        Blas1.Subtract(_gradient, set.CoordinatesOf(t), set.CoordinatesOf(set.Centre));
        ConsiderBothWays(t, radius, point);
        return _bestScore > 0;
    }

    /// <summary>Writes a point within the radius that can well join the set, if it finds one.</summary>
    public bool TryAdd(double radius, Span<double> point)
    {
        Begin(radius);
        for (var i = 0; i < set.Dimension; i++) _gradient[i] = context.Random.Normal();
        ConsiderBothWays(NoPoint, radius, point);
        return _bestScore > 0;
    }

    /// <summary>Writes a point within the radius that lies outside the span of the set, if it finds one.</summary>
    public bool TryAddDirection(double radius, Span<double> point) =>
        TryAdd(radius, point) && Math.Sqrt(_bestScore) > NewDirection * radius * set.Basis.LinearWeight;

    private static int MostRows(InterpolationSet set, SearchContext context) =>
        2 * (set.Dimension + context.Constraints.Count);

    private void Begin(double radius)
    {
        _bestScore = 0;
        set.Frame.WriteBounds(set.CentrePoint, radius, _rows);
        if (!StaysFeasible && !guard.IsActive) return;
        for (var j = 0; j < model.Count; j++)
            _rows.AddWithinReach(model.Normals[j], Math.Max(0, -model.Values[j]), radius);
    }

    private void ConsiderBothWays(int t, double radius, Span<double> point)
    {
        _hessian.Cells.Clear();
        Consider(Descent(radius), t, radius, point);
        Blas1.Scal(_gradient, -1);
        Consider(Descent(radius), t, radius, point);
    }

    private ReadOnlySpan<double> Descent(double radius)
    {
        _solver.Solve(_gradient, _hessian, _rows.Rows, _rows.Limits, radius);
        context.Work.Add(_solver.Work);
        return _solver.Step;
    }

    private void Consider(ReadOnlySpan<double> move, int t, double radius, Span<double> point)
    {
        if (!(Blas1.Nrm2(move) > 0)) return;
        set.Frame.Step(set.CentrePoint, move, _candidate);
        if (!guard.TryMoveInside(_candidate)) return;
        set.Locate(_candidate);
        var isNear = set.CandidateDistance > 0 && set.CandidateDistance < 1.5 * radius;
        if (!isNear) return;
        if (t == NoPoint) set.Lagrange.Examine();
        var score = t == NoPoint
            ? set.Lagrange.Beta + double.Epsilon
            : Math.Abs(Blas1.Dot(set.Lagrange[t], set.Lagrange.Candidate));
        if (!(score > _bestScore)) return;
        _bestScore = score;
        Blas1.Copy(point, _candidate);
    }
}
