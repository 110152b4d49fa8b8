using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// Measures a local search's progress over its last five iterations, for <see cref="EarlyTermination"/> to judge.
/// </summary>
internal sealed class StagnationTest(Settings settings, SearchContext context)
{
    private const int Window = 5;

    private readonly EarlyTermination _earlyTermination = new(settings, context.History);
    private readonly Fitness[] _history = new Fitness[Window];
    private int _iterations;

    public void Reset() => _iterations = 0;

    /// <summary>Records an iteration, and tells whether the search is too slow to reach the run's best value.</summary>
    /// <param name="current">The fitness after the iteration.</param>
    /// <param name="isStuck">Whether its line search failed, which counts as no progress in the whole window.</param>
    public bool Check(Fitness current, bool isStuck)
    {
        var slot = _iterations % Window;
        var oldest = _history[slot];
        _history[slot] = current;
        _iterations++;
        if (_iterations <= Window) return false;

        var progress = isStuck ? 0 : context.Ranking.Spread(current, oldest);
        return _earlyTermination.IsDue(current, progress);
    }
}
