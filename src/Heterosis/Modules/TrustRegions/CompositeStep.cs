using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The trust-region step of Byrd and Omojokun, as in COBYQA: a normal step towards the linearised constraints, and then
/// a tangential one that lowers the model of the Lagrangian without undoing it. A second-order correction then follows
/// the curvature of the constraints' models, which costs no evaluation.
/// </summary>
internal sealed class CompositeStep
{
    private const int Corrections = 2;

    // Shares of the radius: the longest normal step, and the slack below which a step has reached a boundary.
    private const double NormalShare = 0.8, ReachedSlack = 1e-9;

    private readonly InterpolationSet _set;
    private readonly LagrangianModel _model;
    private readonly WorkCounter _work;
    private readonly NormalStep _normal;
    private readonly TruncatedConjugateGradient _tangential;
    private readonly LinearInequalities _bounds, _rows;
    private readonly double[] _step, _gradientAtStep, _linearValues, _quadraticValues;

    public CompositeStep(InterpolationSet set, LagrangianModel model, WorkCounter work)
    {
        var n = set.Dimension;
        _set = set;
        _model = model;
        _work = work;
        _normal = new NormalStep(n, model.Count, work);
        _tangential = new TruncatedConjugateGradient(n, 2 * n + model.Count);
        _bounds = new LinearInequalities(2 * n, n);
        _rows = new LinearInequalities(2 * (n + model.Count), n);
        _step = Simd.Row(n);
        _gradientAtStep = Simd.Row(n);
        _linearValues = new double[model.Count];
        _quadraticValues = new double[model.Count];
    }

    public ReadOnlySpan<double> Step => _step;

    /// <summary>The step's length before its correction.</summary>
    public double Length { get; private set; }

    /// <summary>By how much the step should lower the objective.</summary>
    public double ValueGain { get; private set; }

    /// <summary>By how much it should lower the violation.</summary>
    public double ViolationGain { get; private set; }

    /// <summary>The least penalty with which the step gains merit, and which is above the multipliers.</summary>
    public double LeastPenalty =>
        Math.Max(Blas1.Nrm2(_model.Multipliers), ViolationGain > 0 ? -ValueGain / ViolationGain : 0);

    public void Solve(double radius)
    {
        TakeNormalStep(radius);
        TakeTangentialStep(radius);
        Length = Blas1.Nrm2(_step);

        // The trapezoidal rule is exact for a quadratic.
        UpdateGradientAtStep();
        ValueGain = -(Blas1.Dot(_model.Gradient, _step) + Blas1.Dot(_gradientAtStep, _step)) / 2;
        for (var j = 0; j < _model.Count; j++)
            _linearValues[j] = _model.Values[j] + Blas1.Dot(_model.Normals[j], _step);
        ViolationGain = ViolationOf(_model.Values) - ViolationOf(_linearValues);
        if (_model.Count > 0) Correct(radius);
    }

    private static double ViolationOf(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values) sum += value > 0 ? value * value : 0;
        return Math.Sqrt(sum);
    }

    private void TakeNormalStep(double radius)
    {
        Blas1.Clear(_step);
        if (ViolationOf(_model.Values) == 0) return;
        _rows.Clear();
        for (var j = 0; j < _model.Count; j++)
        {
            if (_model.IsWithin(j, radius)) _rows.Add(_model.Normals[j], -_model.Values[j]);
        }

        _set.Frame.WriteBounds(_set.CentrePoint, radius, _bounds);
        _normal.Approach(_rows, _bounds, NormalShare * radius);
        Blas1.Copy(_step, _normal.Step);
    }

    private void TakeTangentialStep(double radius)
    {
        _set.Frame.WriteBounds(_set.CentrePoint, 2 * radius, _rows);
        for (var j = 0; j < _model.Count; j++) _rows.AddWithinReach(_model.Normals[j], -_model.Values[j], 2 * radius);
        _rows.ShiftBy(_step);
        UpdateGradientAtStep();
        var remaining = Math.Sqrt(radius * radius - Blas1.Dot(_step, _step));
        _tangential.Solve(_gradientAtStep, _model.Hessian, _rows.Rows, _rows.Limits, remaining);
        _work.Add(_tangential.Work);
        Blas1.Axpy(_step, 1, _tangential.Step);
    }

    private void UpdateGradientAtStep()
    {
        for (var i = 0; i < _set.Dimension; i++)
            _gradientAtStep[i] = _model.Gradient[i] + Blas1.Dot(_model.Hessian[i], _step);
    }

    // Moves the step to where the quadratic models have the values that the linear ones promised.
    private void Correct(double radius)
    {
        var longest = Length / 2;
        for (var round = 0; round < Corrections; round++)
        {
            CollectCorrections(longest, ReachedSlack * radius);
            if (_rows.Count == 0) return;

            // The step stays on the bounds that it has reached.
            _set.Frame.WriteBounds(_set.CentrePoint, 3 * radius, _bounds);
            _bounds.ShiftBy(_step);
            for (var k = 0; k < _bounds.Count; k++)
            {
                if (_bounds.Limits[k] <= ReachedSlack * radius) _rows.Add(_bounds.Rows[k], 0, factor: -1);
            }

            if (!_normal.TryMeet(_rows, _bounds, longest)) return;
            Blas1.Axpy(_step, 1, _normal.Step);
            longest = Blas1.Nrm2(_normal.Step) / 2;
        }
    }

    private void CollectCorrections(double reach, double reachedSlack)
    {
        _model.Predict(_step, _quadraticValues);
        _rows.Clear();
        for (var j = 0; j < _model.Count; j++)
        {
            var excess = _quadraticValues[j] - Math.Max(0, _linearValues[j]);
            if (excess + reach * Blas1.Nrm2(_model.Normals[j]) < 0) continue;
            _rows.Add(_model.Normals[j], -excess);
            var isBinding = _model.Multipliers[j] > 0 && _linearValues[j] > -reachedSlack;
            if (isBinding) _rows.Add(_model.Normals[j], -excess, factor: -1);
        }
    }
}
