using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The step towards linearised constraints that keeps to the bounds. It is the shortest that meets them, if that fits
/// within a radius. Otherwise it is a Levenberg-Marquardt step for the sum of the squared violations.
/// </summary>
internal sealed class NormalStep
{
    private const double LeastDamping = 1e-8;

    private readonly int _n, _slacks;
    private readonly WorkCounter _work;
    private readonly QuadraticProgram _exact, _damped;
    private readonly double[] _step, _zero, _paddedZero, _row, _keys;
    private readonly int[] _order;

    /// <param name="n">The number of variables.</param>
    /// <param name="maxRows">The most constraints. <see cref="TryMeet"/> takes each, and each bound, twice.</param>
    /// <param name="work">Counts the quadratic programs.</param>
    public NormalStep(int n, int maxRows, WorkCounter work)
    {
        _n = n;
        _work = work;

        // The damped step heeds only the most violated of very many constraints, which bounds its cost.
        _slacks = Math.Min(maxRows, 4 * n + 8);
        _exact = new QuadraticProgram(n, 2 * maxRows + 4 * n);
        _damped = new QuadraticProgram(n + _slacks, _slacks + 2 * n);
        _step = Simd.Row(n);
        _zero = Simd.Row(n);
        _paddedZero = Simd.Row(n + _slacks);
        _row = Simd.Row(n + _slacks);
        _keys = new double[maxRows];
        _order = new int[maxRows];
    }

    public ReadOnlySpan<double> Step => _step;

    /// <summary>Finds the shortest step that meets the constraints, if one does within the radius.</summary>
    public bool TryMeet(LinearInequalities constraints, LinearInequalities bounds, double radius)
    {
        _work.Add(4.0 * _n * _n * (constraints.Count + 1));
        _exact.Constraints.ClearRows();
        AddRows(_exact, constraints);
        AddRows(_exact, bounds);
        var fits = _exact.TrySolve(_zero) && Blas1.Nrm2(_exact.Solution) <= radius;
        Blas1.Copy(_step, fits ? _exact.Solution : _zero);
        return fits;
    }

    /// <summary>Finds a step within the radius that meets the constraints, or else lowers their violation.</summary>
    public void Approach(LinearInequalities constraints, LinearInequalities bounds, double radius)
    {
        if (TryMeet(constraints, bounds, radius)) return;
        var squaredViolation = 0.0;
        for (var k = 0; k < constraints.Count; k++)
        {
            _order[k] = k;
            _keys[k] = constraints.Limits[k];
            squaredViolation += Math.Pow(Math.Min(0, _keys[k]), 2);
        }

        _keys.AsSpan(0, constraints.Count).Sort(_order.AsSpan(0, constraints.Count));

        // With the damping ν no step is longer than the violation over 2√ν. Bisection finds one that is a little long.
        var low = LeastDamping;
        var high = squaredViolation / (4 * radius * radius);
        if (!TryDamped(constraints, bounds, low)) return;
        Keep();
        while (Blas1.Nrm2(_step) > 1.5 * radius && high > 4 * low && double.IsFinite(high))
        {
            var damping = Math.Sqrt(low) * Math.Sqrt(high);
            var isLong = TryDamped(constraints, bounds, damping) && Blas1.Nrm2(Solution()) > radius;
            if (isLong) Keep();
            if (isLong) low = damping;
            else high = damping;
        }

        var length = Blas1.Nrm2(_step);
        if (length > radius) Blas1.Scal(_step, radius / length);
    }

    private static void AddRows(QuadraticProgram program, LinearInequalities rows)
    {
        for (var k = 0; k < rows.Count; k++) program.Constraints.AddRow(rows.Rows.Unpadded(k), rows.Limits[k]);
    }

    // Minimises |v|² + |ξ|² subject to A v - √ν ξ ≤ b, which is to minimise ν |v|² + |max(A v - b, 0)|².
    private bool TryDamped(LinearInequalities constraints, LinearInequalities bounds, double damping)
    {
        var count = Math.Min(constraints.Count, _slacks);
        _work.Add(4.0 * _row.Length * _row.Length * (count + 1));
        _damped.Constraints.ClearRows();
        for (var k = 0; k < count; k++)
        {
            Blas1.Clear(_row);
            constraints.Rows.Unpadded(_order[k]).CopyTo(_row);
            _row[_n + k] = -Math.Sqrt(damping);
            _damped.Constraints.AddRow(_row, constraints.Limits[_order[k]]);
        }

        AddRows(_damped, bounds);
        return _damped.TrySolve(_paddedZero);
    }

    // The damped solution without its slacks.
    private ReadOnlySpan<double> Solution()
    {
        Blas1.Clear(_row);
        _damped.Solution[.._n].CopyTo(_row);
        return _row;
    }

    private void Keep() => _damped.Solution[.._n].CopyTo(_step);
}
