using Heterosis.Hybrids.OperatorSelection;
using Heterosis.Modules.Populations;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>
/// A multi-operator hybrid: one population, on which the variation operators of several modules act (METAFOR, 4.5).
/// The parameter <c>execution</c> chooses the method of operator selection.
/// </summary>
internal static class Mixture
{
    private static readonly CategoricalParameter<Func<Settings, Population, OperatorSelector>> Selection = new(
        "execution", "Which move acts on a member.",
    [
        new("component-based", (settings, population) => new SequentialSelector(settings, population),
            "each in turn, in every generation", SequentialSelector.OnlyOnFail),
        new("probabilistic", (settings, population) => new FixedProbabilitySelector(settings, population),
            "one, drawn by the weights", FixedProbabilitySelector.Distribution)
            { ForMembers = [MemberWeights.Weight] },
        new("phases", (settings, population) => new PhasedSelector(settings, population),
            "one after another over the budget, which they divide by their weights")
            { ForMembers = [MemberWeights.Weight] },
        new("best-of-all", (settings, population) => new BestOfAllSelector(settings, population),
            "all are evaluated, and the best point counts, as in CoDE"),
        new("density", (settings, population) => new DensitySelector(settings, population),
            "all propose, and only the point where the population is densest is evaluated, as in CSM",
            DensitySelector.Parameters),
        new("improvement", (settings, population) => new ImprovementSelector(settings, population),
            "one, drawn by what each gained in the last generation, as in UMOEAs-II", ImprovementSelector.Rate),
        new("probability-matching",
            (settings, population) => new AdaptiveOperatorSelector(settings, population, pursues: false),
            "one, drawn in proportion to its running quality", AdaptiveOperatorSelector.Parameters),
        new("adaptive-pursuit",
            (settings, population) => new AdaptiveOperatorSelector(settings, population, pursues: true),
            "one, with odds that go to the best running quality",
            [.. AdaptiveOperatorSelector.Parameters, AdaptiveOperatorSelector.Pursuit]),
        new("model", ModelSelector.Of,
            "all propose, and only the point that a model of the best points ranks first is evaluated; "
            + $"above {ModelSelector.MostVariables} variables it is density"),
    ]);

    public static Alternative<ModuleKind> Alternative { get; } = new("mixture",
        EvolutionaryLoop.Kind(Needs, MakeSelector) with { Members = MemberKind.Moves },
        "one population, moved by the modules of the [[member]] tables", [.. EvolutionaryLoop.Parameters, Selection]);

    private static OperatorSelector MakeSelector(Settings settings, Population population) =>
        settings.Get(Selection)(settings, population);

    private static PopulationRequirements Needs(Settings settings)
    {
        var needs = settings.Members.Select(member => OperatorKind.Of(member).Requirements(member)).ToList();
        return new PopulationRequirements(needs[0].DefaultSize, needs.Max(one => one.MinSize),
            (n, size) => n * size + needs.Sum(one => one.Footprint(n, size)));
    }
}
