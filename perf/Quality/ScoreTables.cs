namespace Heterosis.Perf.Quality;

/// <summary>Prints the mean scores of runs in per cent, with a row for each algorithm.</summary>
internal static class ScoreTables
{
    /// <summary>Prints a column for each budget, and then how many runs each figure rests on.</summary>
    public static void PrintOverall(string title, IReadOnlyList<RunScore> scores, IReadOnlyList<RunBudget> budgets)
    {
        var width = NameWidth(scores);
        Console.WriteLine($"\n{title}");
        Console.WriteLine($"{"".PadRight(width)}{string.Concat(budgets.Select(budget => $"{budget,8}"))}   runs");
        foreach (var row in scores.GroupBy(score => score.Algorithm))
        {
            var byBudget = row.ToLookup(score => score.Budget);
            var means = string.Concat(budgets.Select(budget => $"{Mean(byBudget[budget]),8:F1}"));
            var counts = string.Join('/', budgets.Select(budget => byBudget[budget].Count()).Distinct());
            Console.WriteLine($"{row.Key.PadRight(width)}{means}   {counts}");
        }
    }

    /// <summary>Prints a table for each budget, with a column for each value of a key, such as the function.</summary>
    public static void PrintBy(
        string keyName, Func<RunScore, int> key, IReadOnlyList<RunScore> scores, IReadOnlyList<RunBudget> budgets)
    {
        var width = NameWidth(scores);
        var columns = scores.Select(key).Distinct().Order().ToList();
        foreach (var budget in budgets)
        {
            Console.WriteLine($"\nBy {keyName}, at {budget}");
            Console.WriteLine("".PadRight(width) + string.Concat(columns.Select(column => $"{column,4}")));
            foreach (var row in scores.Where(score => score.Budget == budget).GroupBy(score => score.Algorithm))
            {
                var byKey = row.ToLookup(key);
                var means = string.Concat(columns.Select(column => $"{Mean(byKey[column]),4:F0}"));
                Console.WriteLine(row.Key.PadRight(width) + means);
            }
        }
    }

    private static int NameWidth(IEnumerable<RunScore> scores) => scores.Max(score => score.Algorithm.Length) + 1;

    private static double? Mean(IEnumerable<RunScore> scores) => scores.Average(score => (double?)(100 * score.Share));
}
