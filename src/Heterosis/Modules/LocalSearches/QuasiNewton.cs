using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// Limited-memory BFGS (L-BFGS) with finite differences, projected onto the bounds. An iteration is:
/// <code>
/// p = -H g, over the variables that no bound holds    the direction, from the inverse Hessian H and the gradient g
/// x = clip(x + length p)                              a line search
/// update H with the step and the change of g          the BFGS update
/// </code>
/// It works in shares of the ranges, and asks for its points in batches. While a point is infeasible, it minimises the
/// violation.
/// </summary>
internal sealed class QuasiNewton(Settings settings, SearchContext context) : IModule
{
    private const double DifferenceGrowth = 100;

    private static readonly RealParameter
        Difference = new("difference", 1e-8, 1e-14, 0.5, "The step of a finite difference, as a share of the range.")
        { Tuned = new TuningRange(1e-10, 0.1, IsLog: true) },
        MaxDifference = new("widest_difference", 1e-4, 1e-14, 0.5,
            "When no step helps, the differences become central and 100 times as wide, up to this.")
        { Tuned = new TuningRange(1e-8, 0.1, IsLog: true) };

    private static readonly BooleanParameter FitsDifference = new("fit_difference", false,
        "Whether the differences widen to suit values that are rounded, as when they are printed with six digits.");

    private readonly Box _box = context.Box;
    private readonly FiniteDifferenceGradient _differences = new(context, settings.Get(PopulationSize.Multiple));
    private readonly PrecisionStep? _precisionStep =
        settings.Get(FitsDifference) ? new PrecisionStep(settings.Get(FirstLength)) : null;
    private readonly ParallelLineSearch _lineSearch = new(context, settings.Get(PopulationSize.Multiple));
    private readonly LbfgsInverseHessian _inverseHessian = new(settings, context.Dimension);
    private readonly StagnationTest _stagnation = new(settings, context);
    private readonly double[] _gradient = Simd.Row(context.Dimension), _gradientChange = Simd.Row(context.Dimension);
    private readonly double[] _direction = Simd.Row(context.Dimension), _step = Simd.Row(context.Dimension);
    private readonly double[] _nextPoint = Simd.Row(context.Dimension);
    private readonly double _firstLength = settings.Get(FirstLength), _maxDifference = settings.Get(MaxDifference);
    private double _lengthGuess = 1, _difference = settings.Get(Difference);
    private bool _isGradientCurrent;

    public static RealParameter FirstLength { get; } =
        new("first_length", 0.1, 1e-9, 1, "The length of the first step, as a share of the ranges.")
        { Tuned = new TuningRange(0.001, 1, IsLog: true) };

    public static Alternative<ModuleKind> Alternative { get; } = new("quasi-newton",
        new ModuleKind((settings, context) => new QuasiNewton(settings, context), Footprint),
        "limited-memory BFGS with finite differences, from the best of a random population",
        [
            .. PopulationSize.Parameters, FirstLength, Difference, MaxDifference, FitsDifference,
            .. LbfgsInverseHessian.Parameters, StartingPoint.Multistart, EarlyTermination.Share,
        ]);

    /// <summary>The current point alone.</summary>
    public Batch Points { get; } = new(1, context.Dimension);

    private Fitness CurrentFitness => Points.Fitness[0];

    public IEnumerable<Batch> Search()
    {
        foreach (var batch in StartingPoint.Find(this, settings, context)) yield return batch;
        var pause = Batch.Pause(this);
        var samples = StartingPoint.Samples(settings, context.Dimension, context.PopulationFactor);
        var starts = settings.Get(StartingPoint.Multistart) ? new Batch(samples, context.Dimension) : null;
        var hasEnded = false;
        while (true)
        {
            while (hasEnded || CurrentFitness.IsFailed)
            {
                if (starts is null) yield break;
                for (var i = 0; i < starts.Count; i++) _box.Sample(starts.Points[i], context.Random);
                yield return starts;
                Restart(starts);
                hasEnded = false;
                yield return pause;
            }

            while (!_isGradientCurrent || _precisionStep?.NeedsRepeat(_differences, _gradient) == true)
            {
                BeginGradient(Points.Points[0], CurrentFitness);
                while (_differences.Next() is { } probes) yield return probes;
                _differences.Estimate().CopyTo(_gradient);
                _isGradientCurrent = true;
            }

            ComputeDirection();
            _lineSearch.Begin(Points.Points[0], CurrentFitness, _direction, _lengthGuess);
            while (_lineSearch.Next() is { } trials) yield return trials;
            var best = _lineSearch.Best;
            var hasDescended = best.Position > 0;
            if (hasDescended)
            {
                if (_differences.IsWithinBias(best.Position, _direction)) _differences.IsCentral = true;

                // The interpolated point usually improves, so it is evaluated in one batch with its own probes.
                double? acceptedLength = null;
                if (_lineSearch.InterpolateLength() is { } interpolated)
                {
                    BeginGradientAt(interpolated, fitness: null);
                    while (_differences.Next() is { } probes) yield return probes;
                    if (context.Ranking.IsBetter(_differences.Centre, CurrentFitness)) acceptedLength = interpolated;
                }

                if (acceptedLength is null)
                {
                    BeginGradientAt(best.Position, best.Fitness);
                    while (_differences.Next() is { } probes) yield return probes;
                }

                TakeStep(acceptedLength ?? best.Position);
            }

            _isGradientCurrent = hasDescended;
            var isTooSlow = _stagnation.Check(CurrentFitness, isStuck: !hasDescended);
            hasEnded = isTooSlow || !(hasDescended || TryRecover());
            if (!hasEnded) yield return pause;
        }
    }

    public void Adopt(Solution best)
    {
        Points.Set(0, best.Point, best.Fitness);
        _isGradientCurrent = false;
    }

    public void Join(Solution newcomer) => Adopt(newcomer);

    private static double Footprint(Settings settings, int n)
    {
        var probes = FiniteDifferenceGradient.Capacity(n, settings.Get(PopulationSize.Multiple));
        return LbfgsInverseHessian.Footprint(settings, n) + (double)n * (probes + StartingPoint.Samples(settings, n));
    }

    // The maximum norm is used since a sum of squares may overflow.
    private static void ScaleToMaxNorm(Span<double> direction, double norm)
    {
        var largest = double.Epsilon;
        foreach (var component in direction) largest = Math.Max(largest, Math.Abs(component));
        foreach (ref var component in direction) component = norm * (component / largest);
    }

    private void Restart(Batch starts)
    {
        var best = context.Ranking.Best(starts.Fitness);
        Points.Set(0, starts.Points[best], starts.Fitness[best]);
        _isGradientCurrent = false;
        _lengthGuess = 1;
        _difference = settings.Get(Difference);
        _differences.IsCentral = false;
        _inverseHessian.Reset();
        _stagnation.Reset();
        _precisionStep?.Reset();
    }

    // A bound is active if the variable lies on it, and descent would lead out of the box.
    private bool IsBoundActive(int j) =>
        _gradient[j] > 0 ? Points.Points[0, j] <= _box.Lower[j] : Points.Points[0, j] >= _box.Upper[j];

    // Until H has had an update, this is steepest descent.
    private void ComputeDirection()
    {
        context.Work.Add(4.0 * _box.Dimension * _inverseHessian.Count);
        for (var j = 0; j < _box.Dimension; j++) _direction[j] = IsBoundActive(j) ? 0 : -_gradient[j];
        if (_inverseHessian.Count > 0) _inverseHessian.Multiply(_direction);
        else ScaleToMaxNorm(_direction, _firstLength);
        for (var j = 0; j < _box.Dimension; j++)
        {
            if (IsBoundActive(j)) _direction[j] = 0;
        }
    }

    private void BeginGradientAt(double length, Fitness? fitness)
    {
        _lineSearch.WritePoint(_nextPoint, length);
        BeginGradient(_nextPoint, fitness);
    }

    private void BeginGradient(ReadOnlySpan<double> point, Fitness? fitness)
    {
        _differences.Step = Math.Max(_difference, _precisionStep?.Step(_differences.IsCentral) ?? 0);
        _differences.Begin(point, fitness);
    }

    // Moves to the next point, whose probes have been evaluated, and updates H.
    private void TakeStep(double length)
    {
        var nextGradient = _differences.Estimate();
        for (var j = 0; j < _box.Dimension; j++)
        {
            var isClipped = _nextPoint[j] == _box.Lower[j] || _nextPoint[j] == _box.Upper[j];
            _step[j] = isClipped ? (_nextPoint[j] - Points.Points[0, j]) / _box.Width[j] : length * _direction[j];
            _gradientChange[j] = _step[j] == 0 ? 0 : nextGradient[j] - _gradient[j];
        }

        // A geometric mean of the last guess, this length and Newton's length of 1.
        _lengthGuess = _inverseHessian.Count > 0 ? Math.Sqrt(_lengthGuess * Math.Sqrt(length)) : 1;

        // At the border of the feasible region, what is minimised changes between the violation and the value.
        var isSameFunction = _differences.Centre.IsFeasible == CurrentFitness.IsFeasible;
        if (isSameFunction) _inverseHessian.Update(_step, _gradientChange);
        else _inverseHessian.Reset();
        if (isSameFunction) _precisionStep?.LearnCurvature(_step, _gradientChange);
        nextGradient.CopyTo(_gradient);
        Points.Set(0, _nextPoint, _differences.Centre);
    }

    // After a failed line search, wider central differences are tried first, and then a reset of H.
    private bool TryRecover()
    {
        _lengthGuess = 1;

        // The margin allows for rounding in the repeated products.
        while (_difference * DifferenceGrowth <= _maxDifference * 1.001)
        {
            // The precision of the values may already have made the differences as wide.
            _difference *= DifferenceGrowth;
            var isNew = !_differences.IsCentral || _difference > _differences.Step;
            _differences.IsCentral = true;
            if (isNew) return true;
        }

        if (_inverseHessian.Count == 0) return false;
        _inverseHessian.Reset();
        _difference = settings.Get(Difference);
        return true;
    }
}
