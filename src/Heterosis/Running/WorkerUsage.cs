namespace Heterosis.Running;

/// <summary>
/// Notices when the batches are too small for the workers, as those of a model-based search are. It counts points and
/// not time, so it says nothing of evaluations that take unequal times.
/// </summary>
internal sealed class WorkerUsage(Options options, RunNotes notes)
{
    private const int RoundsOfSample = 30;

    private long _rounds, _points;
    private bool _isSettled = options.LeastBatch >= options.Workers;

    /// <summary>Counts a batch that goes to the workers.</summary>
    public void Add(int points)
    {
        if (_isSettled) return;
        _points += points;
        _rounds += (points + options.Workers - 1) / options.Workers;
        if (_rounds < RoundsOfSample || 2 * _points >= _rounds * options.Workers) return;

        _isSettled = true;
        notes.Add($"Most of the {options.Workers} workers are idle, since the algorithm offers few points at once. "
            + $"To keep them busy, use --least-batch {options.Workers} (in C#, Options.LeastBatch). "
            + "Each evaluation then gains less.");
    }
}
