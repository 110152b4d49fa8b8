using Heterosis.Modules.Surrogates;
using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Evaluates a generation as lq-CMA-ES does (Hansen, GECCO 2019): in rounds, starting with the samples that a model
/// likes best, until the model ranks the newest points well. The model's values then stand for the whole generation.
/// </summary>
internal sealed class SurrogateEvaluation
{
    private const double FirstRoundShare = 0.02;
    private const int FewestPoints = 5, FewestCorrelated = 15;

    private readonly SearchContext _context;
    private readonly Batch _offspring, _round;
    private readonly AugmentedLagrangian? _lagrangian;
    private readonly LinearQuadraticModel _model;
    private readonly double _threshold;
    private readonly int _multiple;

    // The samples as the model sees them: with their discrete coordinates at their values, and before any repair.
    private readonly Matrix _snapped;
    private readonly double[] _optimum, _cheapConstraints, _merits;

    // The samples in the order of their evaluation, done or planned.
    private readonly int[] _samples;
    private int _refused, _wanted;
    private long _ownPoints;
    private bool _hasNewPoint, _isTrusted;

    public SurrogateEvaluation(
        Settings settings, SearchContext context, Batch offspring, AugmentedLagrangian? lagrangian)
    {
        var lambda = offspring.Count;
        _context = context;
        _offspring = offspring;
        _lagrangian = lagrangian;
        _threshold = settings.Get(SurrogateChoice.LeastCorrelation);
        _multiple = settings.Get(PopulationSize.Multiple);
        _model = new LinearQuadraticModel(context, lambda, Merit);
        _round = context.NewBatch(lambda);
        Evaluated = context.NewBatch(lambda);
        _snapped = new Matrix(lambda, context.Dimension);
        _optimum = Simd.Row(context.Dimension);
        _cheapConstraints = new double[context.Constraints.Count];
        _samples = new int[lambda];
        _merits = new double[lambda];
    }

    /// <summary>The samples of this generation that have true results.</summary>
    public Batch Evaluated { get; }

    private int Lambda => _offspring.Count;

    /// <summary>Gives the model the known points that suit a search with this centre and step size.</summary>
    public void StartNear(ReadOnlySpan<double> centre, ReadOnlySpan<double> deviations) =>
        StartFrom(NearbyPoints.Select(_context, centre, deviations, _model.Capacity));

    /// <summary>Gives the model some evaluated points. The first of them stay longest.</summary>
    public void StartFrom(Batch known)
    {
        var point = Simd.Row(_context.Dimension);
        for (var row = known.Count - 1; row >= 0; row--)
        {
            if (!known.HasOutputs(row)) continue;
            known.Points[row].CopyTo(point);
            _context.Box.Snap(point);
            _model.Add(point, known.Fitness[row].Value, known.ConstraintsOf(row));
        }

        _model.Fit();
    }

    /// <summary>The model's optimum, moved into the box, for the next generation to try. It is empty if none.</summary>
    public ReadOnlySpan<double> Optimum()
    {
        if (!_model.TryFindOptimum(_optimum)) return [];
        BoundHandling.Clip(_optimum, _context.Box.Lower, _context.Box.Upper);
        _context.Box.Snap(_optimum);
        var breaksConstraint = _lagrangian?.IsFeasible(_model.Predict(_optimum)[1..]) == false;
        return breaksConstraint ? [] : _optimum;
    }

    /// <summary>Starts on the offspring, which have just been sampled.</summary>
    public void BeginGeneration()
    {
        Evaluated.Count = 0;
        _refused = 0;
        _hasNewPoint = false;
        _isTrusted = false;
        for (var sample = 0; sample < Lambda; sample++)
        {
            _offspring.Points[sample].CopyTo(_snapped[sample]);
            _context.Box.Snap(_snapped[sample]);
            _samples[sample] = sample;
            if (IsRefused(sample)) MoveToFront(sample);
        }

        // A model with no points starts from a whole generation, and so do the Lagrangian's scales.
        var needsAll = _model.Count == 0 || _lagrangian is { HasScales: false };
        var firstRound = Math.Max(1 + FirstRoundShare * Lambda, FewestPoints - _ownPoints);
        _wanted = needsAll ? Lambda : (int)firstRound;
    }

    /// <summary>The next samples to evaluate, or null once the offspring all have true or predicted results.</summary>
    public Batch? NextRound()
    {
        var done = Evaluated.Count;
        if (done == Lambda) return null;
        if (_isTrusted)
        {
            PredictOffspring();
            return null;
        }

        if (_model.IsFitted) SortByModel(_samples.AsSpan(Math.Max(done, _refused)..Lambda));
        var end = Math.Min(Lambda, _refused + PopulationSize.RoundUp(_wanted, _multiple));
        _round.Count = end - done;
        for (var row = 0; row < _round.Count; row++) _offspring.Points[_samples[done + row]].CopyTo(_round.Points[row]);
        return _round;
    }

    /// <summary>Takes the results of the round, and decides whether the model may rank the rest.</summary>
    public void EndRound()
    {
        var hasFailure = false;
        for (var row = 0; row < _round.Count; row++)
        {
            var isPaid = Evaluated.Count >= _refused;
            var hasOutputs = TakeResult(row);
            hasFailure |= isPaid && !hasOutputs;
        }

        _model.Fit();
        var paid = Evaluated.Count - _refused;
        var correlated = (int)Math.Min(Math.Max(FewestCorrelated, Math.Min(1.2 * paid, 0.75 * Lambda)), _ownPoints);

        // A model knows nothing of where evaluations fail, and a repeated point does not test it.
        var canBeTrusted = _model.IsFitted && _hasNewPoint && !hasFailure && Evaluated.Count < Lambda;
        _isTrusted = canBeTrusted && _model.RankCorrelation(correlated) >= _threshold;
        _wanted = hasFailure ? Lambda : paid + (paid + 1) / 2;
    }

    private double Merit(ReadOnlySpan<double> outputs) => _lagrangian?.ValueAt(outputs[0], outputs[1..]) ?? outputs[0];

    // The run answers a sample that breaks a hard constraint for nothing, so the first round takes them all.
    private bool IsRefused(int sample)
    {
        if (!_context.Constraints.HasHard) return false;
        _context.Constraints.EvaluateCheap(_snapped[sample], _cheapConstraints);
        return _context.Constraints.BreaksHard(_cheapConstraints);
    }

    private void MoveToFront(int sample)
    {
        _samples[sample] = _samples[_refused];
        _samples[_refused] = sample;
        _refused++;
    }

    private void SortByModel(Span<int> samples)
    {
        var merits = _merits.AsSpan(0, samples.Length);
        for (var k = 0; k < samples.Length; k++) merits[k] = _model.PredictMerit(_snapped[samples[k]]);
        merits.Sort(samples);
    }

    // Returns whether the sample has a value and all its constraints.
    private bool TakeResult(int row)
    {
        var place = Evaluated.Count;
        var sample = _samples[place];
        Evaluated.Count++;
        _round.Points[row].CopyTo(Evaluated.Points[place]);
        Evaluated.CopyResult(place, _round, row);
        _offspring.CopyResult(sample, _round, row);
        if (!_round.HasOutputs(row)) return false;

        var isNew = _model.Add(_snapped[sample], _round.Fitness[row].Value, _round.ConstraintsOf(row));
        _hasNewPoint |= isNew;
        if (isNew) _ownPoints++;
        return true;
    }

    // True and predicted values are not mixed, since the model's error would then decide between them.
    private void PredictOffspring()
    {
        for (var place = _refused; place < Lambda; place++)
        {
            var sample = _samples[place];
            var outputs = _model.Predict(_snapped[sample]);
            _offspring.Fitness[sample] = new Fitness(outputs[0]);
            outputs[1..].CopyTo(_offspring.ConstraintsOf(sample));
        }
    }
}
