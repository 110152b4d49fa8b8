using Heterosis.Modules.LocalSearches;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// A derivative-free trust-region method with quadratic models of the objective and of each constraint. This type leads
/// from one run to the next, and passes on the batches of <see cref="RunStarts"/>, <see cref="InitialDesign"/> and
/// <see cref="TrustRegionLoop"/>. A run keeps the integers and categories of its start.
/// </summary>
internal sealed class TrustRegion : IModule
{
    private const int MostVariables = 100;

    private readonly SearchContext _context;
    private readonly TrustRegionSettings _settings;
    private readonly InterpolationSet _set;
    private readonly ConstraintGuard _guard;
    private readonly RunStarts _starts;
    private readonly InitialDesign _design;
    private readonly TrustRegionLoop _loop;
    private readonly Batch _start, _batch;
    private bool _hasAdopted;

    public TrustRegion(Settings settings, SearchContext context)
    {
        _context = context;
        _settings = new TrustRegionSettings(settings, context);
        var model = new LocalModel(_settings, context);
        _set = model.Set;
        _guard = new ConstraintGuard(context);
        _starts = new RunStarts(context, _settings, _guard);
        _design = new InitialDesign(context, _settings, _set, _guard);
        _loop = new TrustRegionLoop(_settings, context, model, _guard);
        _start = context.NewBatch(1);
        _batch = context.NewBatch(_design.Capacity);
        Points = new Batch(1, context.Dimension);
        Points.Fitness[0] = Fitness.Failed;
    }

    public static Alternative<ModuleKind> Alternative { get; } = new("trust-region",
        new ModuleKind((settings, context) => new TrustRegion(settings, context), TrustRegionSettings.Footprint)
        {
            Limit = new VariableLimit(MostVariables, QuasiNewton.Alternative),
            ReadsHistory = _ => true,
        },
        "quadratic models of the objective and the constraints, from the best of a random population",
        [.. PopulationSize.Parameters, .. TrustRegionSettings.Parameters, EarlyTermination.Share]);

    /// <summary>The best point of all its runs.</summary>
    public Batch Points { get; }

    // Restarts are made here, and not by a new module, so that they allocate nothing.
    public IEnumerable<Batch> Search()
    {
        var pause = Batch.Pause(this);
        var known = AdoptSeed();
        var idleRuns = -1;
        while (_hasAdopted || idleRuns < _settings.IdleRestarts)
        {
            var bestBefore = Points.Fitness[0];
            var candidates = Candidates(known, out var areKnown);
            if (!areKnown) yield return candidates;
            Observe(candidates);
            var hasStart = TryChooseStart(candidates);
            if (hasStart && _set.Dimension > 0)
            {
                _design.Propose(_start, known, _batch);
                if (_batch.Count > 0) yield return _batch;
                Observe(_batch);
                _design.Learn(_batch);
                _loop.Begin(_design, _batch);
                yield return pause;
                while (!_hasAdopted && _loop.TryPropose(_batch))
                {
                    yield return _batch;
                    Observe(_batch);
                    _loop.Learn(_batch);
                    yield return pause;
                }
            }
            else
            {
                yield return pause;
            }

            known = Batch.Empty;
            if (hasStart) idleRuns = Points.Fitness[0].Beats(bestBefore) ? 0 : idleRuns + 1;
        }
    }

    /// <summary>A better point than its own ends the present run, and is the start of the next.</summary>
    public void Adopt(Solution best)
    {
        _guard.Observe(best.Fitness);
        if (!ModelledOutputs.HasValues(best.Fitness) || !best.Fitness.Beats(Points.Fitness[0])) return;
        Points.Set(0, best.Point, best.Fitness);
        _hasAdopted = true;
    }

    public void Join(Solution newcomer) => Adopt(newcomer);

    // Returns the known points near the seed.
    private Batch AdoptSeed()
    {
        if (_context.Seeds is [var seed, ..]) Adopt(seed);
        return _hasAdopted ? _context.History.Nearest(Points.Points[0], 4 * _settings.MostPoints) : Batch.Empty;
    }

    private Batch Candidates(Batch known, out bool areKnown)
    {
        areKnown = false;
        if (!_hasAdopted)
            return _set.Count > 0 ? _starts.Again(Points.Points[0], _set.CentrePoint) : _starts.Anywhere();

        _hasAdopted = false;
        _start.Set(0, Points.Points[0], Points.Fitness[0]);
        _context.Box.Snap(_start.Points[0]);

        // A seed comes without its constraints' values. The run has them, but may have to be asked with a batch.
        var isRecalled = known.Count > 0 && known.Fitness[0].Value == _start.Fitness[0].Value;
        if (isRecalled) _start.CopyResult(0, known, 0);
        areKnown = isRecalled || _context.Constraints.Count == 0;
        return _start;
    }

    private bool TryChooseStart(Batch candidates)
    {
        var best = _context.Ranking.Best(candidates.Fitness);
        _start.Set(0, candidates.Points[best], candidates.Fitness[best]);
        _start.CopyResult(0, candidates, best);
        return ModelledOutputs.HasValues(_start.Fitness[0]);
    }

    private void Observe(Batch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            var fitness = batch.Fitness[row];
            _guard.Observe(fitness);
            var isBest = Points.Fitness[0].IsFailed || fitness.Beats(Points.Fitness[0]);
            if (isBest) Points.Set(0, batch.Points[row], fitness);
        }
    }
}
