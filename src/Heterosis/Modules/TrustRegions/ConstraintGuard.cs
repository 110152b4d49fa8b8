using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Moves a point inside the hard constraints before it is proposed, by Newton's method on their values, which are free.
/// Once the objective has been undefined outside a cheap constraint, it does the same for all cheap inequalities.
/// </summary>
internal sealed class ConstraintGuard
{
    private const int MostIterations = 30, MostHalvings = 8;
    private const double Difference = 1e-8;

    // A Newton step aims inside by this share of the violation, and by a distance just above rounding.
    private const double Overshoot = 1e-3, LeastMargin = 1e-15;

    private readonly SearchContext _context;
    private readonly Inequality[] _inequalities;
    private readonly LocalFrame _frame;
    private readonly NormalStep _newton;
    private readonly LinearInequalities _rows, _bounds;
    private readonly Matrix _jacobian;
    private readonly double[] _values, _otherValues, _step, _other;
    private bool _guardsCheap;

    public ConstraintGuard(SearchContext context)
    {
        _context = context;
        _inequalities = Inequality.AllOf(context.Constraints);
        _frame = new LocalFrame(context.Box);
        _frame.Reset(context.Box.Lower);
        var n = _frame.Dimension;
        _newton = new NormalStep(n, _inequalities.Length, context.Work);
        _rows = new LinearInequalities(_inequalities.Length, n);
        _bounds = new LinearInequalities(2 * n, n);
        _jacobian = new Matrix(_inequalities.Length, n);
        _values = new double[context.Constraints.Count];
        _otherValues = new double[context.Constraints.Count];
        _step = Simd.Row(n);
        _other = Simd.Row(context.Dimension);
    }

    public bool IsActive => _guardsCheap || _context.Constraints.HasHard;

    /// <summary>Hears of the result at a point.</summary>
    public void Observe(Fitness fitness) => _guardsCheap |= fitness.LacksValue;

    /// <returns>False if the point, which it may have moved, is still outside.</returns>
    public bool TryMoveInside(Span<double> point)
    {
        if (!IsActive || _frame.Dimension == 0) return true;
        _context.Constraints.EvaluateCheap(point, _values);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            if (IsInside(_values)) return true;
            Differentiate(point);
            if (!TryNewtonStep(point)) return false;
        }

        return IsInside(_values);
    }

    private bool IsGuarded(int j)
    {
        var kind = _inequalities[j].Kind;
        return kind.IsHard || (_guardsCheap && kind.IsCheap && !kind.IsEquality);
    }

    private bool IsInside(ReadOnlySpan<double> values)
    {
        for (var j = 0; j < _inequalities.Length; j++)
        {
            if (IsGuarded(j) && !(_inequalities[j].Excess(values) <= 0)) return false;
        }

        return true;
    }

    private void Differentiate(ReadOnlySpan<double> point)
    {
        _context.Work.Add(WorkCounter.Scalar * _frame.Dimension * _frame.Dimension * _inequalities.Length);
        for (var i = 0; i < _frame.Dimension; i++)
        {
            Blas1.Clear(_step);
            _step[i] = _frame.Room(point, i, 1) > Difference ? Difference : -Difference;
            _frame.Step(point, _step, _other);
            _context.Constraints.EvaluateCheap(_other, _otherValues);
            for (var j = 0; j < _inequalities.Length; j++)
            {
                var slope = (_inequalities[j].Excess(_otherValues) - _inequalities[j].Excess(_values)) / _step[i];
                _jacobian[j, i] = double.IsFinite(slope) ? slope : 0;
            }
        }
    }

    private bool TryNewtonStep(Span<double> point)
    {
        var violation = Violation(_values);
        if (!double.IsNormal(violation)) return false;
        _rows.Clear();
        for (var j = 0; j < _inequalities.Length; j++)
        {
            var slope = Blas1.Nrm2(_jacobian[j]);
            if (!IsGuarded(j) || !double.IsNormal(slope)) continue;
            var margin = Math.Min((Overshoot * violation + LeastMargin) * slope, _inequalities[j].WidestMargin);
            _rows.Add(_jacobian[j], -_inequalities[j].Excess(_values) - margin, 1 / slope);
        }

        var radius = 100 * (violation + LeastMargin);
        _frame.WriteBounds(point, radius, _bounds);
        _newton.Approach(_rows, _bounds, radius);
        Blas1.Copy(_step, _newton.Step);
        for (var halving = 0; halving < MostHalvings; halving++)
        {
            _frame.Step(point, _step, _other);
            _context.Constraints.EvaluateCheap(_other, _otherValues);
            if (Violation(_otherValues) < 0.99 * violation)
            {
                Blas1.Copy(point, _other);
                _otherValues.CopyTo(_values, 0);
                return true;
            }

            Blas1.Scal(_step, 0.5);
        }

        return false;
    }

    // About the distance from the feasible region, by the last slopes. It is NaN if a constraint has no value.
    private double Violation(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var j = 0; j < _inequalities.Length; j++)
        {
            var excess = _inequalities[j].Excess(values);
            if (IsGuarded(j) && !(excess <= 0)) sum += Math.Pow(excess / Blas1.Nrm2(_jacobian[j]), 2);
        }

        return Math.Sqrt(sum);
    }
}
