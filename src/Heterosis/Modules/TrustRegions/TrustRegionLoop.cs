using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// One run from a start to a local minimum, in the manner of Powell's BOBYQA and of COBYQA. An iteration is:
/// <code>
/// fit the models, and minimise them within the radius Δ
/// evaluate the step; Δ follows the ratio of its gain to what the models promised
/// after a poor step, improve the interpolation set; if that is adequate, and Δ is at the resolution ρ, lower ρ
/// </code>
/// A step much shorter than ρ tells the models little, so it is evaluated only while they predict well.
/// </summary>
internal sealed class TrustRegionLoop
{
    // Iterations that evaluate nothing always end sooner, unless rounding errors make them cycle.
    private const int MostIdleIterations = 1000;

    // Shares of ρ. A step below the last is only taken to become feasible.
    private const double Short = 0.5, VeryShort = 0.1, Negligible = 1e-3;

    // So many short steps lower ρ whatever the set is like. A very short one counts twice.
    private const int MostShortSteps = 5;

    private readonly TrustRegionSettings _settings;
    private readonly LocalModel _model;
    private readonly InterpolationSet _set;
    private readonly ConstraintGuard _guard;
    private readonly TrustRadius _radius;
    private readonly CompositeStep _step;
    private readonly GeometryStep _geometryStep;
    private readonly GeometryPolicy _geometry;
    private readonly SparePoints _sparePoints;
    private readonly ConvergenceTest _convergence;
    private double _length, _promisedGain;
    private int _shortSteps, _batchesSinceSuccess;
    private bool _hasProposedStep, _wasStepPoor, _wasAtResolution, _trustsShortStep, _hasEnded;

    public TrustRegionLoop(TrustRegionSettings settings, SearchContext context, LocalModel model, ConstraintGuard guard)
    {
        _settings = settings;
        _model = model;
        _set = model.Set;
        _guard = guard;
        _radius = settings.NewRadius();
        _step = new CompositeStep(_set, model.Lagrangian, context.Work);
        _geometryStep = new GeometryStep(context, _set, model.Lagrangian, guard);
        _geometry = new GeometryPolicy(model, _geometryStep, _radius, settings);
        _sparePoints = new SparePoints(_set, _step, _geometryStep, guard, _radius);
        _convergence = new ConvergenceTest(model, settings.EarlyTermination);
    }

    private bool IsShort => _length <= Short * _radius.Resolution;

    /// <summary>Starts from the set that a design has made of this batch.</summary>
    public void Begin(InitialDesign design, Batch batch)
    {
        _radius.Reset(_settings.FirstRadius);
        _model.Begin(_radius.Radius);
        _convergence.Reset(batch, design.Repeats);
        _convergence.Observe(_set.Points);
        _model.IncludeRest(batch, design.FirstSpare, _radius);
        _hasEnded = false;
        BeginResolution();
    }

    /// <summary>Fills the batch with the next points, or returns false if the run has ended.</summary>
    public bool TryPropose(Batch batch)
    {
        for (var iteration = 0; iteration < MostIdleIterations && !_hasEnded; iteration++)
        {
            if (!_model.TryUpdate(_radius.Radius)) return false;
            _hasProposedStep = !_wasStepPoor;
            var hasPoint = _hasProposedStep ? TryStep(batch.Points[0]) : TryImproveSet(batch.Points[0]);
            if (!hasPoint) continue;
            batch.Count = 1;
            if (_settings.BatchSize > 1) _sparePoints.Fill(batch, _settings.BatchSize, _hasProposedStep);
            return true;
        }

        return false;
    }

    public void Learn(Batch batch)
    {
        _convergence.Observe(batch);
        if (!ModelledOutputs.HasValues(batch.Fitness[0]))
        {
            // The objective may be undefined beyond a constraint.
            _geometryStep.StaysFeasible = true;
            _model.Merit.WidenMargins(_radius.Resolution);
        }

        if (_hasProposedStep) LearnStep(batch);
        else _geometry.Learn(batch);
        _model.IncludeRest(batch, 1, _radius);
        _wasStepPoor |= !_hasProposedStep && _geometry.LacksDirections;

        // The set never becomes adequate if rounding, or the run's repair, moves its new points by more than ρ.
        _batchesSinceSuccess++;
        if (_batchesSinceSuccess > 2 * _set.Capacity + 20 && _radius.IsAtResolution) Refine();
        _hasEnded |= _convergence.IsTooSlow();
    }

    // Returns true if it has written a point to evaluate.
    private bool TryStep(Span<double> point)
    {
        _step.Solve(_radius.Radius);
        _hasEnded = !double.IsFinite(_step.Length + _step.LeastPenalty);
        if (_hasEnded) return false;
        var hasNewCentre = _model.Merit.RequirePenalty(_step.LeastPenalty);
        if (hasNewCentre) return false;

        _length = _step.Length;
        _promisedGain = _step.ValueGain + _model.Merit.Penalty * _step.ViolationGain;
        _set.Frame.Step(_set.CentrePoint, _step.Step, point);
        if (IsWorthEvaluating() && _guard.TryMoveInside(point) && !point.SequenceEqual(_set.CentrePoint)) return true;
        if (IsShort) SkipShortStep();
        else Judge(ratio: -1);
        return false;
    }

    private bool IsWorthEvaluating()
    {
        var violation = _model.Merit.Violation(_set.Points, _set.Centre);
        var nearsFeasibility = !_set.CentreFitness.IsFeasible && _step.ViolationGain > violation / 2;
        var isNegligible = _length <= Negligible * _radius.Resolution && !nearsFeasibility;
        return _promisedGain > 0 && (!IsShort || (_trustsShortStep && !isNegligible));
    }

    private void SkipShortStep()
    {
        var weight = _length < VeryShort * _radius.Resolution ? 2 : 1;
        _shortSteps = _radius.IsAtResolution ? _shortSteps + weight : 0;
        _radius.Collapse();
        _wasStepPoor = true;
        _wasAtResolution = _radius.IsAtResolution;
        if (_shortSteps >= MostShortSteps) Refine();
    }

    private void LearnStep(Batch batch)
    {
        var isUsable = _model.TryExamine(batch, 0);
        Judge(isUsable ? _model.Merit.Gain(batch, 0) / _promisedGain : -1);
        if (isUsable) _model.Include(batch, 0, _radius);
    }

    private void Judge(double ratio)
    {
        _wasStepPoor = !(ratio > TrustRadius.PoorRatio);
        _wasAtResolution = _radius.IsAtResolution;
        _trustsShortStep = ratio > (IsShort ? TrustRadius.GoodRatio : TrustRadius.PoorRatio);
        if (!IsShort) _shortSteps = 0;
        if (!_wasStepPoor) _batchesSinceSuccess = 0;
        _radius.Update(ratio, _length);
    }

    // Returns true if it has written a point to evaluate.
    private bool TryImproveSet(Span<double> point)
    {
        _wasStepPoor = false;
        var outcome = _geometry.Improve(point);
        if (outcome == GeometryPolicy.Outcome.Adequate && _wasAtResolution) Refine();
        return outcome == GeometryPolicy.Outcome.Proposed;
    }

    private void Refine()
    {
        // The margin allows for rounding in the repeated products.
        var isFinest = _radius.Resolution < 1.001 * _settings.LastRadius;
        _hasEnded = isFinest || _convergence.IsMet(_radius.Resolution, _promisedGain);
        _radius.Refine();
        _model.Rescale(_radius.Resolution);
        BeginResolution();
    }

    private void BeginResolution()
    {
        _geometry.Reset();
        _wasStepPoor = false;
        _trustsShortStep = true;
        _shortSteps = 0;
        _batchesSinceSuccess = 0;
    }
}
