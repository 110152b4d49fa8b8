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
        new("best-of-all", (settings, population) => new BestOfAll(settings, population),
            "all are evaluated, and the best point counts, as in CoDE"),
        new("density", (settings, population) => new ByDensity(settings, population),
            "all propose, and only the point where the population is densest is evaluated, as in CSM",
            ByDensity.Parameters),
        new("improvement", (settings, population) => new ByImprovement(settings, population),
            "one, drawn by what each gained in the last generation, as in UMOEAs-II", ByImprovement.Rate),
        new("probability-matching", (settings, population) => new ByReward(settings, population, pursues: false),
            "one, drawn in proportion to its running quality", ByReward.Parameters),
        new("adaptive-pursuit", (settings, population) => new ByReward(settings, population, pursues: true),
            "one, with odds that go to the best running quality", [.. ByReward.Parameters, ByReward.Pursuit]),
    ]);

    public static Alternative<ModuleKind> Alternative { get; } = new("mixture",
        Evolution.Kind(Needs, MakeExecution) with { Members = MemberKind.Moves },
        "one population, moved by the modules of the [[member]] tables", [.. Evolution.Parameters, Mode]);

    public static IMove MakeMove(Settings member, Population population) => KindOf(member).Make(member, population);

    public static IMove[] MakeMoves(Settings settings, Population population) =>
        [.. settings.Members.Select(member => MakeMove(member, population))];

    private static Execution MakeExecution(Settings settings, Population population) =>
        settings.Get(Mode)(settings, population);

    private static MoveKind KindOf(Settings member) => member.Get(Catalogue.Module).Move!;

    private static PopulationNeeds Needs(Settings settings)
    {
        var needs = settings.Members.Select(member => KindOf(member).Needs(member)).ToList();
        return new(needs[0].UsualSize, needs.Max(one => one.LeastSize),
            (n, size) => n * size + needs.Sum(one => one.Footprint(n, size)));
    }
}
