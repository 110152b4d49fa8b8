namespace Heterosis.Lab.Reports.Tables;

/// <summary>A cell's plain text, and a mark such as +, ≈ or − that follows it.</summary>
internal readonly record struct Cell(string Text, string Mark = "", bool Bold = false)
{
    public static implicit operator Cell(string text) => new(text);

    public override string ToString() => Mark == "" ? Text : $"{Text} {Mark}";
}

/// <summary>A row. The first cell names it; a total is set off from the rows above.</summary>
internal sealed record Row(IReadOnlyList<Cell> Cells, bool IsTotal = false);

/// <summary>A table in plain text, to be written as HTML, LaTeX or Markdown, or to a terminal.</summary>
internal sealed record Table(string Caption, IReadOnlyList<string> Headings, IReadOnlyList<Row> Rows)
{
    /// <summary>Splits a wide table evenly into ones of at most so many columns beside the first.</summary>
    public IEnumerable<Table> Split(int most)
    {
        var columns = Enumerable.Range(1, Headings.Count - 1).ToList();
        var parts = Math.Ceiling((double)columns.Count / most);
        return columns.Chunk((int)Math.Ceiling(columns.Count / parts)).Select((chosen, part) => new Table(
            part == 0 ? Caption : $"Continued, part {part + 1} of {parts}.",
            [.. chosen.Prepend(0).Select(column => Headings[column])],
            [.. Rows.Select(row => row with { Cells = [.. chosen.Prepend(0).Select(column => row.Cells[column])] })]));
    }
}
