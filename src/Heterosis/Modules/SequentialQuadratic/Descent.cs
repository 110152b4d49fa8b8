using Heterosis.Modules.LocalSearches;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The decisions of one descent of <see cref="Sqp"/>: what it learns from a gradient, which step it tries, what it does
/// when that step fails, and when it ends.
/// </summary>
internal sealed class Descent
{
    // Multiples of the merit's rounding error: a decrease that is too small to trust forward differences, and one that
    // is clearly more than rounding.
    private const double LeastForwardDecrease = 10, ClearDecrease = 100;

    private readonly ScaledProblem _problem;
    private readonly Linearization _model;
    private readonly Subproblem _subproblem;
    private readonly MeritFunction _merit;
    private readonly DampedBfgs _hessian;
    private readonly RoundingErrors _errors;
    private readonly DifferenceSteps _steps;
    private readonly ProgressTest _progress;
    private readonly double _firstLength, _leastStep;
    private readonly double[] _lastStep, _gradientChange;
    private bool _isNew, _hasMoved, _isSolved, _mayReset, _mayRescan;
    private double _slope, _error;

    public Descent(
        Settings settings, ScaledProblem problem, Linearization model, RestorationStep restoration,
        RoundingErrors errors, DifferenceSteps steps)
    {
        _problem = problem;
        _model = model;
        _errors = errors;
        _steps = steps;
        _subproblem = new Subproblem(problem, model, restoration);
        _merit = new MeritFunction(problem, model);
        _hessian = new DampedBfgs(problem.Dimension);
        _progress = new ProgressTest(settings, problem);
        _lastStep = Simd.Row(problem.Dimension);
        _gradientChange = Simd.Row(problem.Dimension);
        _leastStep = settings.Get(LeastStep);
        var startWidth = Enumerable.Range(0, problem.Dimension).Select(problem.Cube.StartWidth).DefaultIfEmpty(1).Max();
        _firstLength = settings.Get(QuasiNewton.FirstLength) * problem.Context.StepFactor * startWidth;
        LineSearch = new MeritLineSearch(problem, model, _subproblem, _merit);
    }

    public static RealParameter LeastStep { get; } = new("least_step", 1e-14, 0, 0.1,
        "A descent ends when its step is shorter than this share of the ranges.")
    { Tuned = new TuningRange(1e-14, 1e-3, IsLog: true) };

    public MeritLineSearch LineSearch { get; }

    public void Begin(Iterate start)
    {
        _model.Centre.CopyFrom(start);
        _errors.Reset();
        _steps.Reset();
        _subproblem.Reset();
        _merit.Reset();
        _progress.Reset();
        LineSearch.Reset();
        _isNew = true;
        _hasMoved = false;
        _mayReset = false;
        _mayRescan = true;
    }

    /// <summary>Learns from a new Jacobian.</summary>
    /// <returns>False if its steps have turned out far too short for the outputs' errors.</returns>
    public bool TryAcceptJacobian(bool mayRefuse)
    {
        if (_isNew) ResetHessian();
        var used = _steps.LongestForward;
        _steps.Adapt(_hessian, _subproblem.Multipliers);
        if (mayRefuse && _steps.LongestForward > 300 * used) return false;

        if (_hasMoved)
        {
            AddLagrangianGradient(1);
            _hessian.Update(_lastStep, _gradientChange);
        }

        _isNew = false;
        _hasMoved = false;
        return true;
    }

    /// <summary>Solves the subproblem, and begins the line search if the step promises more than rounding.</summary>
    public bool TryBeginLineSearch()
    {
        _isSolved = _subproblem.TrySolve(_hessian.Matrix);
        if (!_isSolved && _hessian.Updates > 0)
        {
            ResetHessian();
            _isSolved = _subproblem.TrySolve(_hessian.Matrix);
        }

        if (!_isSolved) return false;
        _steps.Adapt(_hessian, _subproblem.Multipliers);
        _merit.Update(_subproblem.Multipliers);
        _slope = _merit.PredictedChange(_subproblem.Step);
        _error = _errors.Of(_subproblem.Multipliers);
        if (!(-_slope > _error)) return false;
        LineSearch.Begin(_slope, _hessian.Curvature(_subproblem.Step), _error);
        return true;
    }

    /// <summary>Moves to the line search's best point, or prepares another attempt if there is none.</summary>
    /// <returns>False if the descent has ended.</returns>
    public bool TryAdvance(bool hasSearched)
    {
        if (!_isSolved) return false;
        var hasDescended = hasSearched && LineSearch.BestLength > 0;
        var decrease = hasDescended ? -LineSearch.BestChange : 0;
        if (hasDescended) Move();
        var length = Blas1.Nrm2(_subproblem.Step) * (hasDescended ? Math.Max(1, LineSearch.BestLength) : 1);
        if (length < _leastStep) return false;
        if (_progress.IsTooSlow(_model.Centre.Fitness, decrease, _subproblem.IsRelaxed)) return false;
        _mayReset |= decrease > ClearDecrease * _error;
        var isProgress = decrease > (_steps.IsCentral ? _error : LeastForwardDecrease * _error);
        return isProgress || TryRecover();
    }

    private void Move()
    {
        Blas1.Subtract(_lastStep, LineSearch.Best.Point, _model.Centre.Point);
        Array.Clear(_gradientChange);
        AddLagrangianGradient(-1);
        _model.Centre.CopyFrom(LineSearch.Best);
        _hasMoved = true;
    }

    // It tries in turn new estimates of the errors, central differences, wider ones, and a new Hessian.
    private bool TryRecover()
    {
        // Gradients of two kinds differ by their bias, which would spoil the update.
        _hasMoved = false;
        if (_errors.UsesJumps && _mayRescan)
        {
            _mayRescan = false;
            _errors.Reset();
            _steps.Reset();
            return true;
        }

        var hasPromisedMuch = -_slope > ClearDecrease * _error;
        if (_subproblem.IsVertex && !hasPromisedMuch) return false;
        if (!_steps.IsCentral)
        {
            _steps.IsCentral = true;
            return true;
        }

        if (!hasPromisedMuch) return false;
        if (_steps.TryWiden()) return true;
        if (!_mayReset) return false;
        _mayReset = false;
        _isNew = true;
        _steps.Reset();
        return true;
    }

    // The first step then has the length that the recipe asks for.
    private void ResetHessian()
    {
        var slope = _model.GradientNorm(0);
        _hessian.Reset((slope > 1e-100 ? slope : 1) / _firstLength);
    }

    private void AddLagrangianGradient(double sign)
    {
        for (var k = 0; k < _problem.Outputs; k++)
            Blas1.Axpy(_gradientChange, sign * _subproblem.Multipliers[k], _model.Jacobian[k]);
    }
}
