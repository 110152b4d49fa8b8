using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// The Nelder-Mead simplex method, with the coefficients that Gao and Han adapt to the dimension (Computational
/// Optimization and Applications 51, 2012). It only compares points. A point beyond a bound is clipped onto it, which
/// can flatten the simplex, so a search that has met a bound checks its result with a new simplex.
/// </summary>
internal sealed class NelderMead(Settings settings, SearchContext context) : IModule
{
    private const int MostVariables = 100;

    // The size of the simplex that checks a result, as a share of the first.
    private const double CheckingShare = 0.05;

    private static readonly RealParameter FirstSize = new("simplex_size", 0.2, 1e-9, 0.5,
        "The length of the first simplex's edges, as a share of the ranges.")
    { Tuned = new TuningRange(0.01, 0.5, IsLog: true) };

    private readonly Simplex _simplex = new(context, settings.Get(PopulationSize.Multiple));
    private readonly SimplexTrials _trials = new(context, settings.Get(PopulationSize.Multiple));
    private readonly EarlyTermination _earlyTermination = new(settings, context.History);
    private double _nextSize = settings.Get(FirstSize) * context.StepFactor;
    private bool _needsSimplex;

    public static Alternative<ModuleKind> Alternative { get; } = new("nelder-mead",
        new ModuleKind((settings, context) => new NelderMead(settings, context), Footprint)
        {
            Limit = new VariableLimit(MostVariables, MtsLs.Alternative),
        },
        $"the Nelder-Mead simplex method, from the best of a random population, for up to {MostVariables} variables",
        [.. PopulationSize.Parameters, FirstSize, EarlyTermination.Share]);

    public Batch Points => _simplex.Vertices;

    public IEnumerable<Batch> Search()
    {
        foreach (var batch in StartingPoint.Find(this, settings, context)) yield return batch;
        var pause = Batch.Pause(this);
        var fitnessOfBase = Fitness.Failed;
        while (true)
        {
            if (_needsSimplex)
            {
                _needsSimplex = false;
                _trials.HasClipped = false;
                fitnessOfBase = _simplex.Best;
                yield return _simplex.ProposeEdges(_nextSize);
                _simplex.TakeProposed();
                _nextSize = CheckingShare * settings.Get(FirstSize);
                if (_simplex.Best.IsFailed) yield break;
            }

            _trials.Begin(_simplex);
            while (_trials.Next() is { } batch) yield return batch;
            if (!_trials.TryReplaceWorst())
            {
                yield return _simplex.ProposeShrink();
                _simplex.TakeProposed();
            }

            var spread = context.Ranking.Spread(_simplex.Best, _simplex.Worst);
            if (_earlyTermination.IsDue(_simplex.Best, spread)) yield break;
            if (spread == 0 || _simplex.HasCollapsed())
            {
                var hasGained = context.Ranking.Spread(_simplex.Best, fitnessOfBase) > 0;
                if (!_trials.HasClipped || !hasGained) yield break;
                _needsSimplex = true;
            }

            yield return pause;
        }
    }

    public void Adopt(Solution best)
    {
        _simplex.Collapse(best);
        _needsSimplex = true;
    }

    public void Join(Solution newcomer) => _simplex.ReplaceWorst(newcomer.Point, newcomer.Fitness);

    private static double Footprint(Settings settings, int n) =>
        (double)n * (2 * n + 2 * settings.Get(PopulationSize.Multiple) + StartingPoint.Samples(settings, n));
}
