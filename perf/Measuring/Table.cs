namespace Heterosis.Perf.Measuring;

/// <summary>Prints figures in columns, a row as soon as it is measured.</summary>
internal static class Table
{
    private const int NameWidth = 18, CellWidth = 15;

    public static void Begin(string title, params string[] headings)
    {
        Console.WriteLine($"\n{title}");
        Row("", headings);
    }

    public static void Row(string name, params string[] cells) =>
        Console.WriteLine(name.PadRight(NameWidth) + string.Concat(cells.Select(cell => cell.PadLeft(CellWidth))));

    public static string AtLeast(double target, double figure) => Verdict($">= {target}", figure >= target);

    public static string AtMost(double target, double figure) => Verdict($"<= {target}", figure <= target);

    private static string Verdict(string target, bool isMet) => $"{target} {(isMet ? "met" : "MISSED")}";
}
