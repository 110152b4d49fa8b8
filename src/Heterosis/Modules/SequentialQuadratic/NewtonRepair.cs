using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Moves an infeasible point towards the feasible region by up to three Newton steps, each of which costs n + 1
/// evaluations. A step is the shortest one within the bounds that meets the linearised constraints.
/// </summary>
internal sealed class NewtonRepair
{
    private const int MostSteps = 3;

    // Newton's method approaches a convex region from outside, so a step aims this share of the violation further.
    private const double Overshoot = 1e-3;

    private readonly ScaledProblem _problem;
    private readonly Linearization _model;
    private readonly RestorationStep _restoration;
    private readonly CheapProjection _projection;
    private readonly DifferenceJacobian _differences;
    private readonly DifferenceSteps _steps;
    private bool _isProbing, _isEvaluating;
    private int _stepsTaken;

    public NewtonRepair(SearchContext context)
    {
        _problem = new ScaledProblem(context, multiple: 1);
        _model = new Linearization(_problem);
        _restoration = new RestorationStep(_problem);
        _projection = new CheapProjection(_problem, _restoration);
        _differences = new DifferenceJacobian(_problem, _model, _projection);
        _steps = new DifferenceSteps(_problem, _model, new RoundingErrors(_problem, _model));
        _steps.Reset();
        Point = Simd.Row(context.Dimension);
    }

    /// <summary>The last point that was reached, in the box.</summary>
    public double[] Point { get; }

    public Fitness Fitness => _model.Centre.Fitness;

    /// <summary>Starts at a point of the box, which is evaluated first for its constraints' values.</summary>
    public void Begin(ReadOnlySpan<double> point)
    {
        _problem.Hold(point);
        _problem.Cube.FromBox(point, _model.Centre.Point);
        if (_problem.Context.Constraints.HasCheap) _projection.TryMoveInside(_model.Centre.Point, clearance: 0);
        _stepsTaken = 0;
        _isProbing = false;
        _isEvaluating = false;
    }

    /// <summary>Reads the last batch's results, and gives the next batch, or null if there is none.</summary>
    public Batch? Next()
    {
        var centre = _model.Centre;
        if (_isEvaluating)
        {
            _isEvaluating = false;
            _problem.Read(_problem.Batch, 0, centre);
            Blas1.Copy(Point, _problem.Batch.Points[0]);
            _isProbing = centre.HasValue && !centre.Fitness.IsFeasible && _stepsTaken < MostSteps;
            if (!_isProbing) return null;
            _differences.Begin(_steps.Steps, isCentral: false);
        }

        if (_isProbing)
        {
            if (_differences.Next() is { } probes) return probes;
            if (!TryStep()) return null;
        }

        _isEvaluating = true;
        _problem.Batch.Count = 0;
        _problem.Add(centre.Point);
        return _problem.Batch;
    }

    private bool TryStep()
    {
        var centre = _model.Centre;
        for (var k = 1; k < _problem.Outputs; k++)
        {
            var violation = Math.Max(0, _problem.Excess(k, centre.Outputs[k]));
            var inside = Overshoot * violation + 1e-12 * _model.GradientNorm(k);
            _model.Margins[k] = _problem.Kind(k).IsEquality ? _problem.Upper(k) : inside;
        }

        _stepsTaken++;
        var canMove = _restoration.TrySolve(_model, reach: 1) && Blas1.Nrm2(_restoration.Step) > 0;
        if (canMove) _model.WritePoint(centre.Point, _restoration.Step);
        return canMove;
    }
}
