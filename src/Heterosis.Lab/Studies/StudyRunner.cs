using System.Collections.Concurrent;
using Heterosis.Lab.Runs;
using Heterosis.Lab.Store;
using Heterosis.Suites;

namespace Heterosis.Lab.Studies;

/// <summary>Makes the runs that a store lacks, on threads of this machine.</summary>
/// <param name="study">The study.</param>
/// <param name="store">Its store, opened for its plan.</param>
/// <param name="journals">A folder for the journals of costly runs, which last until the run is stored.</param>
internal sealed class StudyRunner(Study study, StudyStore store, string journals)
{
    private readonly ConcurrentDictionary<string, bool> _problemsWithNotes = new();
    private int _started, _done;

    /// <summary>Hears the first note of each problem, such as why an evaluation failed.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>How many of the missing runs have been made.</summary>
    public int Done => _done;

    /// <summary>Returns when all runs are stored, or after cancellation when those under way have stopped.</summary>
    public void Run(int workers, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var threads = Enumerable.Range(0, Math.Min(workers, store.Missing.Count))
            .Select(_ => Task.Factory.StartNew(() => Work(stop), TaskCreationOptions.LongRunning));
        Task.WhenAll(threads).GetAwaiter().GetResult();
        store.Flush();
        if (Directory.Exists(journals) && !Directory.EnumerateFileSystemEntries(journals).Any())
            Directory.Delete(journals);
    }

    private void Work(CancellationTokenSource stop)
    {
        try
        {
            var missing = store.Missing;
            while (!stop.IsCancellationRequested && Interlocked.Increment(ref _started) is var n && n <= missing.Count)
                Perform(missing[n - 1], stop.Token);
        }
        catch
        {
            stop.Cancel();
            throw;
        }
    }

    private void Perform(RunKey key, CancellationToken stop)
    {
        var journal = study.IsCostly(key.Series) ? JournalOf(key) : null;
        var options = new Options { Journal = journal, Cancellation = stop, OnNote = note => Note(key.Series, note) };
        if (study.Perform(key, options) is not { } result) return;

        store.Add(result);
        Interlocked.Increment(ref _done);
        if (journal is null) return;
        store.Flush();
        File.Delete(journal);
    }

    // The name depends on all that decides the run, so a changed study never meets a journal of the old one.
    private string JournalOf(RunKey key)
    {
        var algorithm = study.Plan.Algorithms.First(one => one.Name == key.Series.Algorithm);
        var problem = study.Plan.Problems.First(one => one.Name == key.Series.Problem && one.Dim == key.Series.Dim);
        var terms = FormattableString.Invariant($"{algorithm.Recipe}{problem.Definition}{problem.Terms.Budget}");
        var name = $"{Draws.Mix(study.SeedOf(key), terms):x16}.csv";
        return Path.Combine(Directory.CreateDirectory(journals).FullName, name);
    }

    private void Note(SeriesKey series, string note)
    {
        if (_problemsWithNotes.TryAdd(series.Problem, true)) OnNote?.Invoke($"{series}: {note}");
    }
}
