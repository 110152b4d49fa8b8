using System.Collections.Concurrent;
using Heterosis.Lab.Runs;
using Microsoft.Data.Sqlite;

namespace Heterosis.Lab.Store;

/// <summary>Commits queued runs in batches on a thread of its own, so that workers do not wait for the disk.</summary>
internal sealed class RunWriter : IDisposable
{
    private const int LongestQueue = 20_000;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly SqliteConnection _connection;
    private readonly string _path;
    private readonly ConcurrentQueue<(long Series, RunResult Run)> _queue = new();
    private readonly TaskCompletionSource _closing = new();
    private readonly Thread _thread;
    private volatile bool _failing;

    public RunWriter(SqliteConnection connection, string path)
    {
        _connection = connection;
        _path = path;
        // Not a timer: a study keeps every thread of the pool busy.
        _thread = new Thread(FlushUntilClosed) { IsBackground = true, Name = "Study store" };
        _thread.Start();
    }

    public void Add(long series, RunResult run)
    {
        ObjectDisposedException.ThrowIf(_closing.Task.IsCompleted, this);
        _queue.Enqueue((series, run));
        // Writing here holds back workers that outrun the disk, and tells them of a fault that persists.
        if (_failing || _queue.Count > LongestQueue) Flush();
    }

    /// <summary>Commits the queue. Runs leave it only once they are on disk, so a failed attempt loses none.</summary>
    public void Flush()
    {
        lock (StoreFile.Gate)
        {
            var batch = _queue.ToArray();
            if (batch.Length == 0) return;
            try
            {
                Commit(batch);
            }
            catch (SqliteException e)
            {
                throw new IOException($"Cannot write to the store {_path}: {e.Message} Earlier runs are kept.", e);
            }

            foreach (var _ in batch) _queue.TryDequeue(out var _);
            _failing = false;
        }
    }

    public void Dispose()
    {
        if (!_closing.TrySetResult()) return;
        _thread.Join();
        Flush();
    }

    private void FlushUntilClosed()
    {
        while (!_closing.Task.Wait(Interval))
        {
            try
            {
                Flush();
            }
            catch (IOException)
            {
                _failing = true;
            }
        }
    }

    private void Commit((long Series, RunResult Run)[] batch)
    {
        using var transaction = _connection.BeginTransaction();
        var platformIds = batch.Select(queued => queued.Run.Platform).OfType<Platform>().Distinct().ToDictionary(
            platform => platform,
            platform => _connection.Run(
                "INSERT INTO platforms VALUES (NULL, $1, $2) ON CONFLICT DO UPDATE SET version = $1 RETURNING id",
                platform.Version, platform.Processor));

        using var insert = _connection.Prepare("""
            INSERT INTO runs VALUES (NULL, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT DO UPDATE
            SET (platform, seed, evaluations, evaluations_to_target, value, error, violation, seconds, trace) =
                ($3, $4, $5, $6, $7, $8, $9, $10, $11)
            WHERE value IS NULL AND error IS NULL
            """);
        foreach (var (series, run) in batch)
        {
            insert.Run(
                series, run.Key.Run, run.Platform is null ? null : platformIds[run.Platform], run.Seed,
                run.Evaluations, run.EvaluationsToTarget, run.Value, run.Error,
                double.IsNaN(run.Violation) ? double.PositiveInfinity : run.Violation, run.Seconds, run.Trace.Encode());
        }

        transaction.Commit();
    }
}
