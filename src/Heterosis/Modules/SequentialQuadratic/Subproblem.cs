using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The quadratic program of an iteration: the step s that minimises g's + s'Bs/2 within the cube and the linearised
/// constraints. It also gives the longer and shorter steps of the line search, and their second-order corrections.
/// </summary>
internal sealed class Subproblem(ScaledProblem problem, Linearization model, RestorationStep restoration)
{
    // Conflicting constraints must make this share of the possible progress, which leaves the step some room.
    private const double RequiredShare = 0.9;

    private readonly QuadraticProgram _program = new(problem.Dimension, problem.Outputs - 1);
    private readonly double[] _gradient = Simd.Row(problem.Dimension);

    // The limits on the change of each output.
    private readonly double[] _lower = new double[problem.Outputs], _upper = new double[problem.Outputs];

    // Which bounds and constraints are active at the solution, and at the last step that was written.
    private readonly bool[] _activeAtSolution = new bool[problem.Dimension + problem.Outputs - 1];
    private readonly bool[] _active = new bool[problem.Dimension + problem.Outputs - 1];

    public double[] Step { get; } = Simd.Row(problem.Dimension);

    /// <summary>The Lagrange multiplier of each output. That of the objective is 1.</summary>
    public double[] Multipliers { get; } = [1, .. new double[problem.Outputs - 1]];

    /// <summary>Whether the linearised constraints conflict, so that the step only lessens their violation.</summary>
    public bool IsRelaxed { get; private set; }

    /// <summary>Whether the active constraints alone fix the step, whatever the curvature is.</summary>
    public bool IsVertex => _activeAtSolution.AsSpan().Count(true) == problem.Dimension;

    /// <summary>About what one quadratic program costs.</summary>
    public static double WorkOf(ScaledProblem problem) =>
        (problem.Dimension + 20.0) * problem.Dimension * (problem.Dimension + 4 * problem.Outputs);

    public void Reset() => Multipliers.AsSpan(1).Clear();

    public bool TrySolve(Matrix hessian)
    {
        if (!_program.TrySetHessian(hessian)) return false;
        IsRelaxed = false;
        var isSolved = TryMeetAims() || TryWithoutMargins() || TryRelaxed();
        if (!isSolved) return false;
        _program.Solution.CopyTo(Step);
        _program.Multipliers.CopyTo(Multipliers.AsSpan(1));
        WriteActive(_activeAtSolution);
        return true;
    }

    /// <summary>
    /// Writes the step of a relative length. A long one solves the program for a multiple of g, and so goes further
    /// only where the constraints let it.
    /// </summary>
    public void WriteStep(Span<double> step, double length)
    {
        if (length > 1 && TrySolveFor(length))
        {
            _program.Solution.CopyTo(step);
            WriteActive(_active);
            return;
        }

        Step.CopyTo(step);
        Blas1.Scal(step, Math.Min(length, 1));
        _activeAtSolution.CopyTo(_active, 0);
    }

    /// <summary>
    /// The second-order correction of the last step written: the least change that gives active constraints the values
    /// that the linear model promised, and keeps the others (Nocedal and Wright, section 15.6).
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="residuals">By how much each constraint exceeds its linear model there.</param>
    /// <param name="corrected">Receives the corrected step, unless there is none near the step.</param>
    public bool TryCorrect(ReadOnlySpan<double> step, ReadOnlySpan<double> residuals, Span<double> corrected)
    {
        var constraints = _program.Constraints;
        for (var i = 0; i < problem.Dimension; i++)
        {
            var position = Math.Clamp(model.Centre.Point[i] + step[i], 0, 1);
            if (_active[i]) constraints.SetBounds(i, 0, 0);
            else constraints.SetBounds(i, -position, 1 - position);
        }

        for (var k = 1; k < problem.Outputs; k++)
        {
            var change = Blas1.Dot(model.Jacobian[k], step);
            var isActive = _active[problem.Dimension + k - 1];
            var lower = isActive ? 0 : Math.Min(_lower[k] - change, 0);
            var upper = isActive ? 0 : Math.Max(_upper[k] - change, 0);
            constraints.SetRowLimits(k - 1, lower - residuals[k], upper - residuals[k]);
        }

        Array.Clear(_gradient);
        problem.Context.Work.Add(WorkOf(problem));
        var isNear = _program.TrySolve(_gradient) && Blas1.Nrm2(_program.Solution) <= Blas1.Nrm2(step);
        if (!isNear) return false;
        step.CopyTo(corrected);
        Blas1.Axpy(corrected, 1, _program.Solution);
        return true;
    }

    private bool TryMeetAims()
    {
        model.WriteConstraints(_program.Constraints);
        for (var k = 1; k < problem.Outputs; k++)
        {
            _lower[k] = model.LowerAim(k) - model.Centre.Outputs[k];
            _upper[k] = model.UpperAim(k) - model.Centre.Outputs[k];
        }

        return TrySolveFor(1);
    }

    // The feasible region may have no interior, as when a constraint holds a variable on its bound.
    private bool TryWithoutMargins()
    {
        Array.Clear(model.Margins);
        return TryMeetAims();
    }

    private bool TryRelaxed()
    {
        IsRelaxed = true;
        if (!restoration.TryLeastSquares(model)) return false;
        for (var k = 1; k < problem.Outputs; k++)
        {
            var required = RequiredShare * Blas1.Dot(model.Jacobian[k], restoration.Step);
            _lower[k] = Math.Min(_lower[k], required);
            _upper[k] = Math.Max(_upper[k], required);
        }

        return TrySolveFor(1);
    }

    private bool TrySolveFor(double gradientFactor)
    {
        var centre = model.Centre.Point;
        for (var i = 0; i < problem.Dimension; i++) _program.Constraints.SetBounds(i, -centre[i], 1 - centre[i]);
        for (var k = 1; k < problem.Outputs; k++) _program.Constraints.SetRowLimits(k - 1, _lower[k], _upper[k]);
        Blas1.Copy(_gradient, model.Jacobian[0]);
        Blas1.Scal(_gradient, gradientFactor);
        problem.Context.Work.Add(WorkOf(problem));
        return _program.TrySolve(_gradient);
    }

    private void WriteActive(Span<bool> active)
    {
        for (var i = 0; i < problem.Dimension; i++) active[i] = _program.BoundMultipliers[i] != 0;
        for (var row = 0; row < problem.Outputs - 1; row++)
            active[problem.Dimension + row] = _program.Multipliers[row] != 0;
    }
}
