using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The covariance matrix adaptation evolution strategy, CMA-ES (Hansen's tutorial, 2016, arXiv:1604.00772). Each
/// generation samples a <see cref="SearchDistribution"/>, has the samples evaluated, ranks them, and updates the
/// distribution. A surrogate can spare evaluations, and an augmented Lagrangian can do the ranking.
/// </summary>
internal sealed class CmaEs : IModule
{
    private const int MinLambda = 4;

    // A point that joins from elsewhere is refined with this share of the initial sigma.
    private const double RefinementSigmaShare = 1e-4;

    // Eq. 48
    private static readonly Size DefaultLambda = new(4, 3, "ln(n)");

    private static readonly CategoricalParameter<bool> StartsAtCentroid = new("first_mean",
        "Where the search is centred at first.",
    [
        new("point", false, "on the best point handed over, or a random one"),
        new("centroid", true, "on the mean of a generation of such points"),
    ]);

    private static readonly BooleanParameter FollowsBest = new("follows", false,
        "Whether the mean moves to a better point that another module finds, without a change of the steps.");

    private readonly SearchContext _context;
    private readonly Settings _settings;
    private readonly SearchDistribution _distribution;
    private readonly GaussianDistribution _gaussian;
    private readonly PopulationSizeReduction _sizeReduction;
    private readonly TerminationCriteria _termination;
    private readonly AugmentedLagrangian? _lagrangian;
    private readonly SurrogateEvaluation? _surrogate;
    private readonly Batch _offspring;
    private readonly bool _followsBest;

    private CmaEs(Settings settings, SearchContext context)
    {
        _settings = settings;
        _context = context;
        _followsBest = settings.Get(FollowsBest);

        var n = SearchDistribution.DimensionOf(settings, context.Box);
        var lambda = PopulationSize.Of(settings, DefaultLambda, MinLambda, n, context.PopulationFactor);
        var finalLambda = Math.Min(lambda, (int)DefaultLambda.At(n));
        _distribution = new SearchDistribution(settings, context, lambda);
        _gaussian = _distribution.Gaussian;
        _sizeReduction = new PopulationSizeReduction(settings, context.Budget, lambda, finalLambda);
        _termination = new TerminationCriteria(settings, context, lambda);

        var hasLagrangian = context.Constraints.Count > 0 && settings.Get(AugmentedLagrangian.IsWanted);
        _offspring = hasLagrangian ? context.NewBatch(lambda) : new Batch(lambda, context.Dimension);
        _lagrangian = hasLagrangian ? new AugmentedLagrangian(context, lambda) : null;
        if (SurrogateChoice.IsUsed(settings, context))
            _surrogate = new SurrogateEvaluation(settings, context, _offspring, _lagrangian);
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("cmaes",
        new ModuleKind((settings, context) => new CmaEs(settings, context), Footprint)
        {
            Fault = settings => PopulationSize.Fault(settings, MinLambda),
            ReadsHistory = settings => settings.Get(SurrogateChoice.IsWanted),
        },
        "the covariance matrix adaptation evolution strategy",
        [
            .. PopulationSize.Parameters, StartsAtCentroid, SamplingParameters.InitialSigma,
            SamplingParameters.IsSigmaAbsolute, StepSizeLimits.MaxDeviation, CovarianceModels.Choice,
            PopulationSizeReduction.Power, SamplingParameters.IsMirrored, RecombinationWeights.Choice,
            StrategyParameters.Choice, StrategyParameters.LearningRateFactor, TerminationTolerances.Choice,
            ToleranceScale.IsOn, EarlyTermination.Share, SamplingParameters.Clips, FollowsBest,
            SurrogateChoice.IsWanted, AugmentedLagrangian.IsWanted, IntegerMargin.IsWanted,
            SearchDistribution.CategoryHandling,
        ]);

    // A model's values must reach neither other modules nor the termination criteria.
    public Batch Points => _surrogate?.Evaluated ?? _offspring;

    /// <summary>The criterion that has ended the search, if one has.</summary>
    public CmaEsStopCriterion StoppedBy { get; private set; }

    public IEnumerable<Batch> Search()
    {
        foreach (var batch in InitializeMean()) yield return batch;
        var pause = Batch.Pause(this);

        // The first generation is always evaluated, even if its steps are too small to have an effect.
        _ = _gaussian.LimitSteps();
        while (StoppedBy == CmaEsStopCriterion.None)
        {
            if (_surrogate is null)
            {
                _distribution.Sample(_offspring.Points, injected: []);
                yield return _offspring;
            }
            else
            {
                _distribution.Sample(_offspring.Points, injected: _surrogate.Optimum());
                _surrogate.BeginGeneration();
                while (_surrogate.NextRound() is { } round)
                {
                    yield return round;
                    _surrogate.EndRound();
                }
            }

            StoppedBy = Update();
            if (StoppedBy != CmaEsStopCriterion.None) yield break;

            yield return pause;
            ReducePopulation();
            StoppedBy = _gaussian.LimitSteps();
        }
    }

    public void Adopt(Solution best)
    {
        if (_followsBest) _distribution.MoveTo(best.Point);
    }

    public void Join(Solution newcomer)
    {
        _gaussian.Sigma = Math.Min(_gaussian.Sigma, RefinementSigmaShare * _gaussian.InitialSigma);
        _distribution.MoveTo(newcomer.Point);
    }

    private static double Footprint(Settings settings, int n)
    {
        var lambda = PopulationSize.Of(settings, DefaultLambda, MinLambda, n);
        var covariance = new CovarianceModels(settings, n, lambda).Chosen.Footprint;
        return 2.0 * n * lambda + covariance + SurrogateChoice.Footprint(settings, n, lambda);
    }

    private IEnumerable<Batch> InitializeMean()
    {
        var seeds = _context.Seeds;
        var random = _context.Random;
        var startsAtCentroid = _settings.Get(StartsAtCentroid);
        var count = startsAtCentroid ? _offspring.Count : 1;
        var order = new int[seeds.Count];
        var mean = Simd.Row(_context.Dimension);
        if (startsAtCentroid) random.Permute(order);
        for (var k = 0; k < count; k++)
        {
            if (seeds.Count > 0) seeds[order[k % seeds.Count]].Point.CopyTo(_offspring.Points[k]);
            else _context.Box.Sample(_offspring.Points[k], random);
            Blas1.Axpy(mean, 1.0 / count, _offspring.Points[k]);
        }

        if (seeds.Count > 0)
        {
            _distribution.MoveTo(mean);
            _surrogate?.StartNear(mean, InitialDeviations());
            yield break;
        }

        // A search that starts afresh gets no earlier points, since they would lead it back to the same minimum.
        _distribution.StartAt(mean);
        if (!startsAtCentroid) yield break;
        yield return _offspring;
        _surrogate?.StartFrom(_offspring);
    }

    private double[] InitialDeviations()
    {
        var deviations = SamplingParameters.InitialScales(_settings, _context.Box);
        Blas1.Scal(deviations, _gaussian.InitialSigma);
        return deviations;
    }

    private void ReducePopulation()
    {
        var lambda = _sizeReduction.NextSize(_offspring.Count);
        if (lambda == _offspring.Count) return;
        _gaussian.Resize(lambda);
        _offspring.Count = lambda;
    }

    // Ranks the offspring, and updates the distribution.
    private CmaEsStopCriterion Update()
    {
        var generation = _gaussian.Generation;
        generation.Number++;

        // The termination criteria need the true results in the run's own order.
        var evaluated = Points.Fitness;
        var order = generation.Order.AsSpan(0, evaluated.Length);
        _context.Ranking.Sort(evaluated, order);
        var isWhole = evaluated.Length == generation.Lambda;
        var valueCriterion = _termination.Check(evaluated, order, _gaussian.AreAllClipped, isWhole);

        if (_lagrangian is not null) _lagrangian.Sort(_offspring, generation.Order);
        else if (_surrogate is not null) _context.Ranking.Sort(_offspring.Fitness, generation.Order);
        var isPositiveDefinite = _distribution.TryUpdate();
        _lagrangian?.Update(_offspring, generation);
        return isPositiveDefinite ? valueCriterion : CmaEsStopCriterion.ConditionCov;
    }
}
