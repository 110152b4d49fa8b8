using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>Runs its members one after another. What a member does not use is left to the later ones.</summary>
internal sealed class Phases(Settings settings, SearchContext context) : IModule
{
    private static readonly Real Share = new("share", 1, 0.001, 1, "The share of the remaining budget that this phase may use.");

    private static readonly Sized LeastBudget = new("least_budget", 0,
        "The phase is left out if it would get fewer evaluations. With \"auto\", it never is.");

    private static readonly Choice<Func<SearchContext, IReadOnlyList<Solution>>> Start = new("start", "Where this phase starts.",
    [
        new("best", context => context.History.BestSolutions(), "from the best points so far, if there are any"),
        new("random", _ => [], "afresh"),
    ]);

    public static Alternative<ModuleKind> Alternative { get; } = new("phases",
        new((settings, context) => new Phases(settings, context), (settings, n) => settings.Members.Max(member => Catalogue.Footprint(member, n)))
        {
            MemberParameters = [Share, LeastBudget, Start],
        },
        "the modules of the [[member]] tables, one after another");

    public IEnumerable<Batch> Search()
    {
        foreach (var member in settings.Members)
        {
            var evaluations = (long)Math.Ceiling(member.Get(Share) * context.Budget.Remaining);
            if (evaluations < member.Get(LeastBudget)?.At(context.Dimension)) continue;

            // A restart of the whole hybrid must not begin where the last attempt ended.
            var seeds = context.Budget.Used == 0 && context.Seeds.Count == 0 ? [] : member.Get(Start)(context);
            var phase = context with { Budget = context.Budget.Take(evaluations), Seeds = seeds };
            foreach (var batch in Catalogue.Search(member, phase)) yield return batch;
        }
    }
}
