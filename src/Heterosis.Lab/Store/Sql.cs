using Microsoft.Data.Sqlite;

namespace Heterosis.Lab.Store;

/// <summary>Statements whose values are always bound, as $1, $2 and so on, and never spliced into the text.</summary>
internal static class Sql
{
    public static SqliteCommand Prepare(this SqliteConnection connection, string sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    /// <summary>Runs the statement and returns the first column of its first row, if it has one.</summary>
    public static object? Run(this SqliteCommand command, params ReadOnlySpan<object?> values)
    {
        Bind(command, values);
        return command.ExecuteScalar();
    }

    public static object? Run(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using var command = connection.Prepare(sql);
        return command.Run(values);
    }

    public static List<T> Query<T>(
        this SqliteConnection connection, string sql, Func<SqliteDataReader, T> read,
        params ReadOnlySpan<object?> values)
    {
        using var command = connection.Prepare(sql);
        Bind(command, values);
        using var row = command.ExecuteReader();
        var rows = new List<T>();
        while (row.Read()) rows.Add(read(row));
        return rows;
    }

    public static long? Whole(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);

    public static double? Real(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetDouble(column);

    public static ulong? Seed(this SqliteDataReader row, int column) => unchecked((ulong?)row.Whole(column));

    public static string? Text(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private static void Bind(SqliteCommand command, ReadOnlySpan<object?> values)
    {
        while (command.Parameters.Count < values.Length)
            command.Parameters.AddWithValue($"${command.Parameters.Count + 1}", null);

        for (var i = 0; i < values.Length; i++)
        {
            // SQLite has neither NaN nor unsigned integers. A seed keeps its 64 bits.
            command.Parameters[i].Value = values[i] switch
            {
                null or double.NaN => DBNull.Value,
                ulong seed => unchecked((long)seed),
                var value => value,
            };
        }
    }
}
