using Heterosis.Lab.Runs;
using Microsoft.Data.Sqlite;

namespace Heterosis.Lab.Store;

/// <summary>Reads a store, also while a study is writing to it.</summary>
internal static class StoreReader
{
    // A reader holds up the writer's commits, so it lets go after this many runs.
    private const int RunsPerQuery = 5000;

    /// <summary>The runs stored at this moment, in the order of their series and numbers.</summary>
    public static ResultSet Read(string path)
    {
        StoreFile.Check(path);
        try
        {
            // Not read-only, so that SQLite can roll back a killed commit. A write-protected file still opens.
            using var connection = StoreFile.Connect(path, SqliteOpenMode.ReadWrite);
            return Read(connection) with { Sources = [Path.GetFileName(path)] };
        }
        catch (Exception e) when (StoreFile.IsFault(e) || e is KeyNotFoundException)
        {
            throw new InputException($"Cannot read the store {path}: {e.Message}", e);
        }
    }

    private static ResultSet Read(SqliteConnection connection)
    {
        // Runs are only ever appended, so the last id fixes a consistent view.
        using var snapshot = connection.BeginTransaction(deferred: true);
        var lastId = (long)connection.Run("SELECT coalesce(max(id), 0) FROM runs")!;
        var series = StoredSeries.ReadAll(connection).ToDictionary(one => one.Id);
        var platforms = connection.Query(
            "SELECT id, version, processor FROM platforms",
            row => (row.GetInt64(0), new Platform(row.GetString(1), row.GetString(2)))).ToDictionary();
        snapshot.Commit();

        (long, RunResult) ReadRun(SqliteDataReader row)
        {
            var owner = series[row.GetInt64(0)];
            return (owner.Id, new RunResult(new RunKey(owner.Key, row.GetInt32(1)))
            {
                Terms = owner.Terms,
                Platform = row.Whole(2) is { } platform ? platforms[platform] : null,
                Seed = row.Seed(3),
                Evaluations = row.Whole(4),
                EvaluationsToTarget = row.Whole(5),
                Value = row.Real(6),
                Error = row.Real(7),
                Violation = row.GetDouble(8),
                Seconds = row.Real(9),
                Trace = Trace.Decode(row.GetFieldValue<byte[]>(10)),
            });
        }

        var runs = new List<(long Series, RunResult Run)>();
        for (var done = 0L; done < lastId; done += RunsPerQuery)
        {
            runs.AddRange(connection.Query(
                """
                SELECT series, run, platform, seed, evaluations, evaluations_to_target, value, error, violation,
                    seconds, trace
                FROM runs WHERE id > $1 AND id <= $2
                """,
                ReadRun, done, Math.Min(done + RunsPerQuery, lastId)));
        }

        var ordered = runs.OrderBy(one => one.Series).ThenBy(one => one.Run.Key.Run).Select(one => one.Run);
        return new ResultSet([.. ordered])
        {
            Planned = series.Values.ToDictionary(one => one.Key, one => one.Planned),
            Recipes = series.Values.Select(one => (one.Key.Algorithm, one.Recipe)).Distinct().ToDictionary(),
            Definitions = series.Values.Select(one => (one.Key.Problem, one.Definition)).Distinct().ToDictionary(),
        };
    }
}
