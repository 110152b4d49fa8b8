using Heterosis.Hybrids.Executions;
using Heterosis.Modules;
using Heterosis.Modules.Populations;
using Heterosis.Parameters;

namespace Heterosis.Hybrids;

/// <summary>One population on which the moves of several modules act (METAFOR, 4.5).</summary>
internal static class Mixture
{
    private static readonly Choice<Func<Settings, Population, Execution>> Mode = new("execution",
        "Which move acts on a member.",
    [
        new("component-based", (settings, population) => new InTurn(settings, population),
            "each in turn, in every generation", InTurn.OnlyOnFail),
        new("probabilistic", (settings, population) => new ByChance(settings, population),
            "one, drawn by the weights", ByChance.Distribution) { ForMembers = [Weights.Weight] },
        new("phases", (settings, population) => new InPhases(settings, population),
            "one after another over the budget, which they divide by their weights") { ForMembers = [Weights.Weight] },
    ]);

    public static Alternative<ModuleKind> Alternative { get; } = new("mixture",
        Evolution.Kind(Needs, (settings, population) => settings.Get(Mode)(settings, population)) with { Members = MemberKind.Moves },
        "one population, moved by the modules of the [[member]] tables", [.. Evolution.Parameters, Mode]);

    public static IMove MakeMove(Settings member, Population population) => KindOf(member).Make(member, population);

    public static IMove[] MakeMoves(Settings settings, Population population) =>
        [.. settings.Members.Select(member => MakeMove(member, population))];

    private static MoveKind KindOf(Settings member) => member.Get(Catalogue.Module).Move!;

    private static PopulationNeeds Needs(Settings settings)
    {
        var needs = settings.Members.Select(member => KindOf(member).Needs(member)).ToList();
        return new(needs[0].UsualSize, needs.Max(one => one.LeastSize), (n, size) => needs.Sum(one => one.Footprint(n, size)));
    }
}
