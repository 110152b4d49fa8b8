using Heterosis.Numerics;

namespace Heterosis.Running.Constraints;

/// <summary>
/// A linear equality, such as shares that sum to one, which was recognised from its values. Random points almost never
/// meet an equality, so the run repairs each proposal by projecting it onto such planes.
/// </summary>
internal sealed class Hyperplane
{
    private const int SpareSamples = 4, MostSweeps = 200;

    // Over a smaller share of a variable's range, a curved constraint could pass for a linear one.
    private const double LeastSpread = 0.05;

    // h(x) = _offset + the sum of _slopes[j] (x[j] - _origin[j]).
    private readonly double[] _origin, _slopes;
    private readonly double _offset;

    // A repair ends once |h| is within the limit. It aims a little lower, since the next plane's step may undo some.
    private readonly double _limit, _aim;

    // A variable that a repair must not change has the width 0.
    private readonly double[] _widths, _least, _greatest, _direction;

    private Hyperplane(
        ConstraintSample origin, double[] slopes, IReadOnlyList<Variable> variables, double[] widths, double limit)
    {
        _origin = origin.X;
        _offset = origin.Value;
        _slopes = slopes;
        _limit = limit;
        _aim = 0.999 * limit;
        _least = [.. variables.Select(variable => variable.Least)];
        _greatest = [.. variables.Select(variable => variable.Greatest)];
        _direction = new double[slopes.Length];
        _widths = new double[slopes.Length];
        for (var j = 0; j < slopes.Length; j++)
        {
            var isReal = !variables[j].IsInteger && !variables[j].IsListed;
            if (isReal) _widths[j] = widths[j];
        }
    }

    /// <summary>The plane through the samples, or null if they do not show that the constraint is linear.</summary>
    /// <param name="samples">The constraint's values at some points.</param>
    /// <param name="variables">The problem's variables.</param>
    /// <param name="widths">Each variable's range. One with the range 0 is taken to have no effect.</param>
    /// <param name="tolerance">The tolerance of the equality.</param>
    public static Hyperplane? Fit(
        IReadOnlyList<ConstraintSample> samples, IReadOnlyList<Variable> variables, double[] widths, double tolerance)
    {
        var varying = Enumerable.Range(0, widths.Length).Where(j => widths[j] > 0).ToList();
        if (samples.Count <= varying.Count + SpareSamples) return null;
        var origin = samples[0];
        double[] Column(int j) => [.. samples.Select(sample => (sample.X[j] - origin.X[j]) / widths[j])];
        var columns = varying.ConvertAll(Column);
        if (columns.Any(column => column.Max() - column.Min() < LeastSpread)) return null;

        double[] residuals = [.. samples.Select(sample => sample.Value - origin.Value)];
        var size = residuals.Max(Math.Abs);
        if (LeastSquares.SolveIfIndependent(columns, residuals) is not { } coefficients) return null;
        var misfit = residuals.Max(Math.Abs);
        var isLinear = misfit <= Math.Max(tolerance / 10, 1e-13 * size) && misfit < 1e-7 * size;
        if (!isLinear) return null;

        var slopes = new double[widths.Length];
        foreach (var (j, coefficient) in varying.Zip(coefficients))
        {
            // A slope that is only rounding error would send a repair far along its variable.
            if (Math.Abs(coefficient) > Math.Max(1e-12 * size, 10 * misfit)) slopes[j] = coefficient / widths[j];
        }

        // The whole tolerance is feasible, and the best point usually lies at its edge.
        var rounding = 1e-15 * size;
        var limit = Math.Max(tolerance - 2 * misfit - 10 * rounding, rounding);
        return new Hyperplane(origin, slopes, variables, widths, limit);
    }

    /// <summary>Moves x onto all the planes within its bounds, as far as cyclic projections (Kaczmarz) get.</summary>
    public static void Project(Hyperplane[] planes, Span<double> x)
    {
        var hasMoved = true;
        for (var sweep = 0; hasMoved && sweep < MostSweeps; sweep++)
        {
            hasMoved = false;
            foreach (var plane in planes) hasMoved |= plane.StepTowards(x);
        }
    }

    // Returns false if x is on the plane, or cannot come nearer.
    private bool StepTowards(Span<double> x)
    {
        var residual = _offset;
        for (var j = 0; j < _slopes.Length; j++) residual += _slopes[j] * (x[j] - _origin[j]);
        if (Math.Abs(residual) <= _limit) return false;
        residual -= Math.CopySign(_aim, residual);

        // Affine scaling: a variable moves in proportion to its room before the bound, so that shares are simply
        // divided by their sum. An orthogonal projection would clip many to 0, and leave the search a plateau there.
        var rate = 0.0;
        for (var j = 0; j < _slopes.Length; j++)
        {
            var room = residual * _slopes[j] > 0 ? x[j] - _least[j] : _greatest[j] - x[j];
            _direction[j] = _slopes[j] * _widths[j] * Math.Min(room, _widths[j]);
            rate += _slopes[j] * _direction[j];
        }

        var length = residual / rate;
        if (!double.IsFinite(length) || length == 0) return false;
        for (var j = 0; j < _slopes.Length; j++)
            x[j] = Math.Clamp(x[j] - length * _direction[j], _least[j], _greatest[j]);
        return true;
    }
}
