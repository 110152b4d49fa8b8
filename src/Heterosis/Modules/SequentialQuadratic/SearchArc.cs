using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The curve on which a line search's trials lie: the subproblem's step, bent to follow the constraints. Their
/// curvature is learnt from earlier trials, except that cheap constraints are simply evaluated.
/// </summary>
internal sealed class SearchArc(ScaledProblem problem, Linearization model, Subproblem subproblem)
{
    private const int MostCheapCorrections = 20;

    // An inequality is corrected by this share too much, so that the corrected point tends to be feasible.
    private const double Overshoot = 0.02;

    // Each output's excess over its linear model, per squared length of the step: on this arc, and when last seen.
    private readonly double[] _curvatures = new double[problem.Outputs], _lastSeen = new double[problem.Outputs];
    private readonly double[] _residuals = new double[problem.Outputs], _cheap = new double[problem.Outputs];
    private readonly double[] _straight = Simd.Row(problem.Dimension), _step = Simd.Row(problem.Dimension);
    private bool _isBent;

    /// <summary>Whether the last point written was moved off the straight step.</summary>
    public bool IsCorrected { get; private set; }

    /// <summary>Forgets the curvature of an earlier descent, whose outputs had other scales.</summary>
    public void Reset() => Array.Clear(_lastSeen);

    /// <summary>Starts straight, for a new solution of the subproblem.</summary>
    public void Begin()
    {
        Array.Clear(_curvatures);
        _isBent = false;
    }

    /// <summary>Writes the point at a relative length, and tells whether it keeps to the guarded constraints.</summary>
    public bool TryWritePoint(Span<double> point, double length)
    {
        subproblem.WriteStep(_straight, length);
        _straight.CopyTo(_step, 0);
        var squaredLength = Blas1.Dot(_straight, _straight);
        for (var k = 1; k < problem.Outputs; k++) _residuals[k] = _curvatures[k] * squaredLength;
        IsCorrected = _isBent && subproblem.TryCorrect(_straight, _residuals, _step);
        model.WritePoint(point, _step);
        if (!problem.Context.Constraints.HasCheap) return true;

        for (var corrections = 0; ; corrections++)
        {
            var isAllowed = problem.EvaluateCheap(point, _cheap);
            var isSettled = !TryUpdateCheapResiduals(isFirst: corrections == 0) || corrections == MostCheapCorrections;
            if (isSettled || !subproblem.TryCorrect(_straight, _residuals, _step)) return isAllowed;
            model.WritePoint(point, _step);
        }
    }

    /// <summary>Measures the outputs' curvature at an evaluated trial.</summary>
    /// <returns>The excess of the Lagrangian over its linear model.</returns>
    public double Measure(Iterate trial, double length)
    {
        subproblem.WriteStep(_straight, length);
        Blas1.Subtract(_step, trial.Point, model.Centre.Point);
        var squaredLength = Math.Max(Blas1.Dot(_straight, _straight), 1e-100);
        var lagrangian = 0.0;
        for (var k = 0; k < problem.Outputs; k++)
        {
            var residual = trial.Outputs[k] - model.Predict(k, _step);
            lagrangian += subproblem.Multipliers[k] * residual;
            _lastSeen[k] = residual / squaredLength;
        }

        return lagrangian;
    }

    /// <summary>Bends the arc by the curvature that was last measured.</summary>
    public void Bend()
    {
        for (var k = 1; k < problem.Outputs; k++) _curvatures[k] = Overshot(k, _curvatures[k], _lastSeen[k]);
        _isBent = true;
    }

    /// <summary>Bends further inwards after a failed trial, which may have crossed a constraint.</summary>
    public void Retreat()
    {
        for (var k = 1; k < problem.Outputs; k++)
        {
            if (problem.Kind(k).IsEquality) continue;
            _curvatures[k] = 1.5 * Math.Max(Math.Abs(_lastSeen[k]), _curvatures[k]);
            _isBent = true;
        }
    }

    private double Overshot(int output, double old, double measured) =>
        problem.Kind(output).IsEquality ? measured : measured + Overshoot * Math.Abs(measured - old);

    // Returns false if no cheap constraint is broken by more than the linear model expects.
    private bool TryUpdateCheapResiduals(bool isFirst)
    {
        var needsCorrection = false;
        for (var k = 1; k < problem.Outputs; k++)
        {
            if (double.IsNaN(_cheap[k])) continue;
            var expected = Math.Max(0, problem.Excess(k, model.Predict(k, _straight)));
            var isLoose = isFirst && subproblem.Multipliers[k] != 0;
            needsCorrection |= isLoose || problem.Excess(k, _cheap[k]) > 1.01 * expected;
            _residuals[k] = Overshot(k, _residuals[k], _cheap[k] - model.Predict(k, _step));
        }

        return needsCorrection;
    }
}
