using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>
/// A sequential hybrid, or relay in Talbi's taxonomy: it runs its members one after another. The budget that a member
/// does not use is left to the later ones.
/// </summary>
internal sealed class Phases(Settings settings, SearchContext context) : IModule
{
    // The exact centre is often a singular point of a model, such as all atoms in one place.
    private const double CentralShare = 0.1;

    private static readonly RealParameter Share = new("share", 1, 0.001, 1,
        "The share of the remaining budget that this phase may use.");

    private static readonly SizeParameter LeastBudget = new("least_budget", 0,
        "The phase is left out if it would get fewer evaluations, unless all would be. With \"auto\", never.")
    { Tuned = new TuningRange(100, 10000, IsLog: true) };

    /// <summary>Each gives a member's share of what remains, from the members and its place among them.</summary>
    private static readonly CategoricalParameter<Func<IReadOnlyList<Settings>, int, double>> Division = new(
        "division", "How the phases divide the budget.",
    [
        new("shares", (members, phase) => members[phase].Get(Share), "each takes its share of what remains")
            { ForMembers = [Share] },
        new("weights", MemberWeights.ShareOfRest, "in proportion to their weights")
            { ForMembers = [MemberWeights.Weight] },
    ]);

    private static readonly CategoricalParameter<StartRule> Start = new("start", "Where this phase starts.",
    [
        new("best", new StartRule(int.MaxValue), "from the few best points so far, if there are any"),
        new("leader", new StartRule(1), "from the one best point"),
        new("random", new StartRule(0), "afresh"),
        new("centre", new StartRule(int.MaxValue, OrCentre: true),
            "from the few best points so far, or else from a random point near the centre of the box"),
    ]);

    public static Alternative<ModuleKind> Alternative { get; } = new("phases",
        new ModuleKind((settings, context) => new Phases(settings, context), Footprint)
        {
            Members = MemberKind.Modules,
        },
        "the modules of the [[member]] tables, one after another", Division)
    {
        ForMembers = [LeastBudget, Start],
    };

    public IEnumerable<Batch> Search()
    {
        foreach (var (place, member) in settings.Members.Index())
        {
            var share = settings.Get(Division)(settings.Members, place);
            var multiple = member.Get(PopulationSize.Multiple);
            var evaluations = (long)Math.Ceiling(share * context.Budget.Remaining / multiple) * multiple;
            var isLastResort = context.Budget.Used == 0 && place == settings.Members.Count - 1;
            var leastBudget = member.Get(LeastBudget)?.At(context.Dimension) ?? 0;
            if (evaluations < leastBudget && !isLastResort) continue;

            // A restart of the whole hybrid must not begin where the last attempt ended.
            var startsAfresh = context.Budget.Used == 0 && context.Seeds.Count == 0;
            var seeds = startsAfresh ? [] : context.History.BestSolutions();
            var budget = context.Budget.Take(evaluations);
            if (seeds.Count == 0 && member.Get(Start).OrCentre && !budget.IsSpent)
            {
                var central = CentralPoints(multiple);
                yield return central;
                seeds = [.. central.BestFirst(context.Ranking).Where(seed => !seed.Fitness.IsFailed)];
            }

            var phase = context with { Budget = budget, Seeds = [.. seeds.Take(member.Get(Start).MostSeeds)] };
            foreach (var batch in phase.Search(member)) yield return batch;
        }
    }

    private static double Footprint(Settings settings, int n) =>
        settings.Members.Max(member => ModuleKind.FootprintOf(member, n));

    private Batch CentralPoints(int count)
    {
        var batch = new Batch(count, context.Dimension);
        var centre = context.Box.StartCentre();
        for (var row = 0; row < count; row++)
        {
            context.Box.Sample(batch.Points[row], context.Random);
            Blas1.Axpby(batch.Points[row], CentralShare, 1 - CentralShare, centre);
        }

        return batch;
    }

    /// <summary>How many of the best points a phase gets, and whether it starts near the centre without any.</summary>
    private readonly record struct StartRule(int MostSeeds, bool OrCentre = false);
}
