using Heterosis.Suites.Applications;
using Heterosis.Suites.Definitions;
using Heterosis.Suites.Primitives;
using Heterosis.Suites.Synthetic;
using Heterosis.Suites.Synthetic.Coco;
using Heterosis.Suites.Synthetic.Constrained;
using Heterosis.Text;

namespace Heterosis.Suites;

/// <summary>Every benchmark function, and what can be said of it without its data.</summary>
internal static class SuiteCatalogue
{
    public static IReadOnlyList<Suite> Suites { get; } =
    [
        new Suite("classic", () => Classic.Functions(rotated: false)) { NeedsData = false },
        new Suite("classic-rotated", () => Classic.Functions(rotated: true))
        {
            NeedsData = false,
            SeedName = "classic",
        },
        new Suite("cec2005", Cec2005.Functions),
        new Suite("cec2013", Cec2013.Functions),
        new Suite("cec2014", Cec2014.Functions),
        new Suite("soco2010", Soco2010.Functions),
        new Suite("lsgo2013", Lsgo2013.Functions),
        new Suite("metafor", () => Metafor.Functions(DefinitionOf)),
        new Suite("applications", ApplicationSuite.Functions) { NeedsData = false },
        new Suite("bbob", Bbob.Functions) { NeedsData = false, DefaultInstance = 1 },
        new Suite("cec2006", Cec2006.Functions) { NeedsData = false, HasInstances = false },
    ];

    public static IReadOnlyList<string> SuiteNames { get; } = [.. Suites.Select(suite => suite.Name)];

    /// <summary>All functions of all suites, in order.</summary>
    public static IEnumerable<ProblemInfo> Problems =>
        Suites.SelectMany(suite => suite.Functions.Select((_, i) => Info(new ProblemId(suite.Name, i + 1))));

    /// <summary>The suite of this name, in any letter case.</summary>
    public static Suite SuiteNamed(string name) =>
        Suites.FirstOrDefault(suite => suite.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"There is no suite '{name}'.{Spelling.HintOrList(name, SuiteNames)}");

    public static ProblemInfo Info(ProblemId id)
    {
        var function = DefinitionOf(id);
        var dimensions = id.Instance is null ? function.DataDimensions?.Where(n => n >= function.MinDimension) : null;
        return new ProblemInfo(
            id, function.Title, function.Class, function.Bounds, function.Start ?? function.Bounds,
            function.IsRotated, function.IsNoisy, function.MinDimension, function.MaxDimension, dimensions?.ToArray())
        {
            Constraints = function.Constraints,
            SolvedError = function.SolvedError,
            BestKnownValue = function.Constraints.Count > 0 ? function.Bias : null,
            HasInstances = SuiteNamed(id.Suite).HasInstances,
        };
    }

    /// <summary>The problem with a name such as cec2014/7@2; null for any other text.</summary>
    public static ProblemInfo? Find(string name) => ProblemIdParser.TryParse(name, out var id) ? Info(id) : null;

    /// <summary>The class of the function with a name such as cec2014/7@2; null for any other text.</summary>
    public static string? ClassOf(string name) => Find(name)?.Class;

    public static FunctionDefinition DefinitionOf(ProblemId id)
    {
        var suite = SuiteNamed(id.Suite);
        if (id.Instance is not null && !suite.HasInstances)
        {
            throw new InputException(
                $"There is no problem {id}: {id.Suite} has no instances. Leave out the @ and what follows it.");
        }

        var functions = suite.Functions;
        return id.Number >= 1 && id.Number <= functions.Count
            ? functions[id.Number - 1]
            : throw new InputException($"There is no problem {id}: {id.Suite} has functions 1 to {functions.Count}.");
    }
}
