using System.Globalization;

namespace Heterosis.Perf.Quality;

/// <summary>Reads other optimisers' runs from a table with tabs between its cells and headings above them.</summary>
internal static class PeerFile
{
    /// <summary>The cells of each row in these columns. There are none without a path.</summary>
    /// <exception cref="InputException">The file does not exist, or lacks a column or a cell.</exception>
    public static string[][] Read(string? path, params string[] columns)
    {
        if (path is null) return [];
        if (!File.Exists(path)) throw new InputException($"--peers: there is no file {path}.");

        var lines = File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split('\t')).ToList();
        var places = columns.Select(column => Array.IndexOf(lines.FirstOrDefault() ?? [], column)).ToArray();
        if (places.Contains(-1) || lines.Any(cells => cells.Length <= places.Max()))
            throw new InputException($"{path}: every line needs the columns {string.Join(", ", columns)}.");
        return [.. lines.Skip(1).Select(cells => places.Select(place => cells[place]).ToArray())];
    }

    /// <summary>A cell's number, or NaN if it has none, as after a run that found nothing.</summary>
    public static double Number(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
