using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The termination criteria of CMA-ES that depend on the objective's values (Hansen, GECCO 2009): TolFun, TolFunHist,
/// Stagnation and MaxIter. Those that depend on the steps are in <see cref="StepSizeLimits"/>.
/// </summary>
internal sealed class TerminationCriteria
{
    private const int MinHistoryLength = 10;
    private const int MaxStagnationWindow = 500;

    private readonly SearchContext _context;
    private readonly TerminationTolerances _tolerances;
    private readonly ToleranceScale _scale;
    private readonly EarlyTermination _earlyTermination;
    private readonly double _stagnationGenerations, _maxIter;

    // Ring buffers, with one entry for each generation.
    private readonly Fitness[] _bestHistory, _medianHistory;
    private readonly int[] _medianOrder;
    private Fitness _bestEver = Fitness.Failed, _previousWindowMedian = Fitness.Failed;
    private long _generations, _bestEverGeneration;

    public TerminationCriteria(Settings settings, SearchContext context, int lambda)
    {
        double n = context.Dimension;
        _context = context;
        _tolerances = settings.Get(TerminationTolerances.Choice)(settings);
        _scale = new ToleranceScale(settings);
        _earlyTermination = new EarlyTermination(settings, context.History);
        _stagnationGenerations = 50 + 50 * Math.Pow(n, 1.5) / lambda;
        _maxIter = 100 + 150 * (n + 3) * (n + 3) / Math.Sqrt(lambda);
        _bestHistory = new Fitness[MinHistoryLength + (int)(30 * n / lambda + 0.5)];
        _medianHistory = new Fitness[(int)Math.Min(_stagnationGenerations, MaxStagnationWindow)];
        _medianOrder = new int[_medianHistory.Length];
    }

    /// <summary>Records a generation, and returns the criterion that is met, if any.</summary>
    /// <param name="fitness">The generation's results.</param>
    /// <param name="order">Their indices, best first.</param>
    /// <param name="areAllClipped">Whether all lie on the box's faces, where flat values prove nothing.</param>
    /// <param name="isWhole">Whether every sample was evaluated. The range of one or two proves nothing either.</param>
    public CmaEsStopCriterion Check(
        ReadOnlySpan<Fitness> fitness, ReadOnlySpan<int> order, bool areAllClipped, bool isWhole)
    {
        var best = fitness[order[0]];
        _bestHistory[_generations % _bestHistory.Length] = best;
        _medianHistory[_generations % _medianHistory.Length] = fitness[order[order.Length / 2]];
        _generations++;
        if (_context.Ranking.IsBetter(best, _bestEver))
        {
            _bestEver = best;
            _bestEverGeneration = _generations;
        }

        if (_generations >= _maxIter) return CmaEsStopCriterion.MaxIter;
        var isWindowComplete = _generations % _medianHistory.Length == 0;
        if (isWindowComplete && CheckStagnation()) return CmaEsStopCriterion.Stagnation;
        return areAllClipped ? CmaEsStopCriterion.None : CheckRanges(best, fitness[order[^1]], isWhole);
    }

    private CmaEsStopCriterion CheckRanges(Fitness best, Fitness worst, bool isWhole)
    {
        var ranking = _context.Ranking;
        var generationRange = ranking.Spread(best, worst);
        var scale = _scale.ForValuesNear(best, _context);
        if (isWhole && _tolerances.TolFunGeneration is { } limit && generationRange <= scale * limit)
            return CmaEsStopCriterion.TolFun;

        var neededHistory = _tolerances.NeedsFullHistory ? _bestHistory.Length : MinHistoryLength;
        if (_generations < neededHistory) return CmaEsStopCriterion.None;

        var history = _bestHistory.AsSpan(0, (int)Math.Min(_generations, _bestHistory.Length));
        var (recentBest, recentWorst) = ranking.Extremes(history);
        var historyRange = ranking.Spread(recentBest, recentWorst);
        if (historyRange <= scale * _tolerances.TolFunHist) return CmaEsStopCriterion.TolFunHist;
        if (Math.Max(historyRange, generationRange) <= scale * _tolerances.TolFun) return CmaEsStopCriterion.TolFun;
        if (_earlyTermination.IsDue(recentBest, historyRange)) return CmaEsStopCriterion.EarlyTermination;
        return CmaEsStopCriterion.None;
    }

    // Compares the window that has just ended with the one before, and remembers it for the next.
    private bool CheckStagnation()
    {
        _context.Ranking.Sort(_medianHistory, _medianOrder);
        var median = _medianHistory[_medianOrder[_medianHistory.Length / 2]];
        var hasMedianImproved = _context.Ranking.IsBetter(median, _previousWindowMedian);
        var hasBestImproved = _generations - _bestEverGeneration < _stagnationGenerations;
        _previousWindowMedian = median;
        return !hasBestImproved && !hasMedianImproved;
    }
}
