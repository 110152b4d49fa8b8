using System.Globalization;
using System.Text.RegularExpressions;
using Heterosis.Suites.Primitives;
using Heterosis.Text;

namespace Heterosis.Suites;

/// <summary>Reads the names of problems, and checks them against the catalogue.</summary>
internal static partial class ProblemIdParser
{
    private const int MaxListLength = 1_000_000;

    /// <summary>Reads the name of one problem.</summary>
    public static ProblemId Parse(string text) => ParseList(text) switch
    {
        [var only] => only,
        var many => throw new InputException($"'{text}' names {many.Count} problems. Name one, such as {many[0]}."),
    };

    public static bool TryParse(string text, out ProblemId id)
    {
        id = default;
        // Most other names end here, without the cost of an exception.
        if (!Syntax().IsMatch(text.Trim()) || !text.Contains('/')) return false;
        try
        {
            id = Parse(text);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>
    /// Reads a comma-separated list, such as "classic, cec2014/1-30@1-5". A suite without numbers stands for all
    /// its functions. A problem that is named twice appears once.
    /// </summary>
    public static IReadOnlyList<ProblemId> ParseList(string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (items.Length == 0)
            throw new InputException("No problem is named. Write one as SUITE/N, such as cec2014/1.");

        var problems = items.SelectMany(Expand).Take(MaxListLength + 1).ToArray();
        return problems.Length <= MaxListLength
            ? [.. problems.Distinct()]
            : throw new InputException($"'{text}' names more than {Numbers.Count(MaxListLength)} problems.");
    }

    /// <summary>
    /// Whether one item of a list is meant as a benchmark rather than as a file. Near misses count, so that
    /// <c>ParseList</c> can say what is wrong with them.
    /// </summary>
    public static bool LooksLikeName(string text)
    {
        var parts = text.Trim().Split('/', '@');
        if (text.AsSpan().ContainsAny('.', '\\')) return false;
        return SuiteCatalogue.SuiteNames.Contains(parts[0], StringComparer.OrdinalIgnoreCase)
            || Spelling.Hint(parts[0], SuiteCatalogue.SuiteNames).Length > 0
            || (parts.Length > 1 && Syntax().IsMatch(text.Trim()));
    }

    private static IEnumerable<ProblemId> Expand(string item)
    {
        var match = Syntax().Match(item);
        if (!match.Success)
        {
            throw new InputException(
                $"'{item}' is not a benchmark problem. Write SUITE/N or SUITE/N@K, such as cec2014/1-30@2.");
        }

        var suite = SuiteCatalogue.SuiteNamed(match.Groups["suite"].Value);
        var (first, last) = Range(match.Groups["number"], item) ?? (1, suite.Functions.Count);
        var instances = Range(match.Groups["instance"], item) is var (from, to)
            ? Enumerable.Range(from, to - from + 1).Select(k => (int?)k)
            : [null];
        SuiteCatalogue.DefinitionOf(new ProblemId(suite.Name, first));
        SuiteCatalogue.DefinitionOf(new ProblemId(suite.Name, last));
        SuiteCatalogue.DefinitionOf(new ProblemId(suite.Name, first, instances.First()));
        return Enumerable.Range(first, last - first + 1)
            .SelectMany(number => instances.Select(k => new ProblemId(suite.Name, number, k)));
    }

    private static (int First, int Last)? Range(Group ends, string item)
    {
        if (!ends.Success) return null;
        var first = int.Parse(ends.Captures[0].ValueSpan, CultureInfo.InvariantCulture);
        var last = int.Parse(ends.ValueSpan, CultureInfo.InvariantCulture);
        return first <= last
            ? (first, last)
            : throw new InputException($"In '{item}', the range {first}-{last} runs backwards.");
    }

    [GeneratedRegex(
        """
        ^(?<suite>[a-z][a-z0-9_-]*)
        (/f?(?<number>[0-9]{1,9})(-f?(?<number>[0-9]{1,9}))?)?
        (@(?<instance>[0-9]{1,9})(-(?<instance>[0-9]{1,9}))?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Syntax();
}
