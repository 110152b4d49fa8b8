using System.Globalization;

namespace Heterosis.Perf.Quality;

/// <summary>A number of evaluations, in all or for each variable.</summary>
internal readonly record struct RunBudget(long Count, bool IsPerVariable)
{
    /// <summary>Reads a list such as <c>50n,500d,500000</c>, where n and d both mean the number of variables.</summary>
    public static RunBudget[] ParseList(string text) => [.. text.Split(',').Select(Parse).Distinct()];

    public long At(int dimension) => IsPerVariable ? Count * dimension : Count;

    public override string ToString() => IsPerVariable ? $"{Count}n" : $"{Count}";

    private static RunBudget Parse(string text)
    {
        var isPerVariable = text is [.., 'n' or 'd'];
        var digits = isPerVariable ? text[..^1] : text;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0
            ? new RunBudget(count, isPerVariable)
            : throw new InputException($"--budgets: '{text}' is not a budget such as 50n or 500000.");
    }
}
