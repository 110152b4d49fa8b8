using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// Bayesian optimisation in a trust region (<c>module = "gp"</c>). After an initial design, an iteration is:
/// <code>
/// fit a Gaussian process to the objective, and one to each constraint
/// for each point of the batch: maximise the acquisition function in the region, and add the point as pending
/// evaluate the batch, and let the region grow or shrink by its success
/// </code>
/// It ends when the region has collapsed, or when the run has become too long for such a costly model.
/// </summary>
internal sealed class BayesianSearch : IModule
{
    private const int MostCoordinates = 30;

    // The rest of a larger batch is drawn uniformly from the region.
    private const int MostModelledInBatch = 64;

    // A success gains this share of the violation, or of the values' spread. TuRBO's rule depends on the origin.
    private const double LeastGain = 1e-3;

    private static readonly Size UsualDesign = new(4, 1, "n"), UsualEvaluations = new(100, 20, "n");

    private static readonly SizeParameter Evaluations = new("gp_evaluations", 2,
        "The module ends, or does not start, once the whole run has made so many evaluations. "
        + $"With \"auto\", {UsualEvaluations}.")
    { IsTuned = false };

    private static readonly IntegerParameter MostPoints = new("gp_points", 300, 10, 2000,
        "The most points in the model. Those farthest from the best are dropped.")
    { IsTuned = false };

    private static readonly RealParameter FirstLength = new(
        "gp_region", 0.8, 2 * TurboRegion.LeastLength, TurboRegion.GreatestLength,
        "The first side of the trust region, as a share of the ranges.")
    { Tuned = new TuningRange(0.1, TurboRegion.GreatestLength, IsLog: true) };

    private readonly Settings _settings;
    private readonly SearchContext _context;
    private readonly InputSpace _space;
    private readonly Observations _observations;
    private readonly CheapInequalities _cheap;
    private readonly Surrogate _surrogate;
    private readonly AcquisitionSearch _acquisition;
    private readonly TurboRegion _region;
    private readonly Batch _batch;
    private readonly double[] _input, _lengthScales;
    private bool _hasNewcomers;

    private BayesianSearch(Settings settings, SearchContext context)
    {
        _settings = settings;
        _context = context;
        _space = new InputSpace(context.Box);
        var batchSize = settings.Get(PopulationSize.Multiple);
        var mostPending = Math.Min(batchSize, MostModelledInBatch);
        _observations = new Observations(context, _space, settings.Get(MostPoints), mostPending);
        _cheap = new CheapInequalities(context);
        _surrogate = new Surrogate(context, _space, _observations);
        _acquisition = new AcquisitionSearch(context, _space, _observations, _surrogate, _cheap);
        _region = new TurboRegion(_space, settings.Get(FirstLength), batchSize, context.IsNoisy);
        _batch = RepairedBatch(batchSize);
        _input = new double[_space.Dimension];
        _lengthScales = new double[_space.Ordered];
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("gp",
        new ModuleKind(Make, Footprint)
        {
            Limit = new VariableLimit(MostCoordinates, CmaEs.Alternative),
            ReadsHistory = _ => true,
        },
        "Bayesian optimisation: a Gaussian process with LogEI in a trust region",
        [.. PopulationSize.Parameters, Evaluations, MostPoints, FirstLength]);

    public Batch Points => _observations.Evaluated;

    private Fitness CentreFitness => Points.Fitness[_surrogate.Centre];

    public IEnumerable<Batch> Search()
    {
        ReadKnownPoints();
        var missing = DesignSize(_settings, _space.Dimension, _context.PopulationFactor) - _observations.Count;
        if (missing > 0)
        {
            var design = RepairedBatch(PopulationSize.RoundUp(missing, _batch.Count));
            SpaceFillingDesign.Fill(design, _context, _cheap);
            yield return design;
            _observations.AddAll(design);
        }

        _surrogate.Update();
        var pause = Batch.Pause(this);
        var limit = EvaluationLimit(_settings, _context);

        // Points that the run answers without an evaluation take as long to find, so they count too.
        for (var proposed = 0L; Math.Max(proposed, _context.History.Evaluations) < limit; proposed += _batch.Count)
        {
            if (_hasNewcomers) _surrogate.Update();
            _hasNewcomers = false;
            var before = CentreFitness;
            ProposeBatch();
            yield return _batch;

            _observations.AddAll(_batch);
            _surrogate.Update();
            _region.Adapt(IsSuccess(before));
            if (_region.HasCollapsed) yield break;
            yield return pause;
        }
    }

    public void Adopt(Solution best)
    {
        _space.FromBox(best.Point, _input);
        if (_observations.Contains(_input)) return;

        if (_context.Constraints.Count == 0)
        {
            _observations.Add(best.Point, best.Fitness, []);
        }
        else
        {
            // A solution does not carry its constraints' values, so the run's copy of it, or its nearest, is taken.
            _observations.AddAll(_context.History.Nearest(best.Point, 1));
        }

        _hasNewcomers = true;
    }

    public void Join(Solution newcomer) => Adopt(newcomer);

    // A search that would end at once is not worth its matrices.
    private static IModule Make(Settings settings, SearchContext context) =>
        context.History.Evaluations < EvaluationLimit(settings, context)
            ? new BayesianSearch(settings, context)
            : new EndedSearch();

    private static double EvaluationLimit(Settings settings, SearchContext context) =>
        (settings.Get(Evaluations) ?? UsualEvaluations).At(context.Dimension);

    private static int DesignSize(Settings settings, int n, double factor = 1) =>
        PopulationSize.Of(settings, UsualDesign, least: 2, n, factor);

    private static double Footprint(Settings settings, int n) =>
        Math.Pow(settings.Get(MostPoints) + MostModelledInBatch, 2) + (double)n * DesignSize(settings, n);

    // No candidate would meet a linear equality by chance, so the run may move the points before they are read back.
    private Batch RepairedBatch(int size) => new(size, _context.Dimension, _context.Constraints.Count);

    // A restart brings no seeds, and must not see the points that led the last search to its minimum.
    private void ReadKnownPoints()
    {
        if (_context.Seeds is not [var best, ..]) return;
        var capacity = Points.Points.Rows;
        var latest = _context.History.Latest(capacity);
        _observations.AddAll(latest.Count < capacity ? latest : _context.History.Nearest(best.Point, capacity));
        foreach (var seed in _context.Seeds) Adopt(seed);
        _hasNewcomers = false;
    }

    private void ProposeBatch()
    {
        _observations.CopyInput(_surrogate.Centre, _region.Centre);
        for (var v = 0; v < _lengthScales.Length; v++) _lengthScales[v] = _surrogate.LengthScale(v);
        _region.Shape(_lengthScales);
        for (var row = 0; row < _batch.Count; row++)
        {
            var isModelled = _observations.HasRoomForPending && _acquisition.TryMaximize(_region, _input);
            if (!isModelled) _region.Sample(_input, _context.Random);
            else if (row < _batch.Count - 1) _surrogate.AddPending(_input);
            _space.ToBox(_input, _batch.Points[row]);
        }
    }

    private bool IsSuccess(Fitness before)
    {
        if (_context.IsNoisy) return _surrogate.Centre >= _observations.Count - _batch.Count;
        var after = CentreFitness;
        var lowersViolation = after.Violation < (1 - LeastGain) * before.Violation;
        var lowersValue = before.Value - after.Value > LeastGain * _surrogate.ValueScale;
        return (lowersViolation || lowersValue) && _context.Ranking.IsBetter(after, before);
    }

    /// <summary>A module that proposes nothing.</summary>
    private sealed class EndedSearch : IModule
    {
        public IEnumerable<Batch> Search() => [];
    }
}
