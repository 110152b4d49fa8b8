using Heterosis.Modules;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>
/// A main search that calls a local one from the best point after each of its iterations (METAFOR, 4.4).
/// Either can be any module, and each has its own budget.
/// </summary>
internal sealed class Interleaving(Settings settings, SearchContext context) : IModule
{
    private static readonly Real Share = new("local_budget", 0.25, 0.001, 1, "The share of the budget for the local search.");

    private static readonly Whole Calls = new("local_calls", 10, 1, 100,
        "The number of calls into which that is divided. There are more if some end early.");

    private static readonly Real After = new("local_after", 0, 0, 1,
        "The share of its own budget that the main search uses before the first call.");

    public static Alternative<ModuleKind> Alternative { get; } = new("interleaved",
        new((settings, context) => new Interleaving(settings, context), Footprint)
        {
            Members = MemberKind.Modules,
            Fault = settings => settings.Members.Count == 2 ? null : "give two [[member]] tables: the main search and the local one.",
        },
        "the first [[member]], with the second as its local search", Share, Calls, After);

    public IEnumerable<Batch> Search()
    {
        var evaluations = (long)(settings.Get(Share) * context.Budget.Remaining);
        Account local = new(context.Budget, evaluations), main = new(context.Budget, context.Budget.Remaining - evaluations);
        var (perCall, after) = (Math.Max(1, evaluations / settings.Get(Calls)), settings.Get(After));
        foreach (var batch in main.Charge(Catalogue.Search(settings.Members[0], context with { Budget = main.Budget })))
        {
            if (batch.Paused is { } module && !local.Budget.IsSpent && main.Budget.Progress >= after)
            {
                var before = context.History.Best;
                foreach (var step in Call(local, perCall)) yield return step;
                if (context.History.Best.Beats(before)) module.Adopt(context.History.BestSolutions()[0]);
            }

            yield return batch;
        }

        // The main search had too few iterations for all the calls.
        for (var used = -1L; used < local.Evaluations && !local.Budget.IsSpent;)
        {
            used = local.Evaluations;
            foreach (var step in Call(local, perCall)) yield return step;
        }
    }

    private static double Footprint(Settings settings, int n) => settings.Members.Sum(member => Catalogue.Footprint(member, n));

    private IEnumerable<Batch> Call(Account local, long evaluations)
    {
        var call = context with { Budget = local.Budget.Take(evaluations), Seeds = [.. context.History.BestSolutions().Take(1)] };
        return local.Charge(Catalogue.Search(settings.Members[1], call)).Where(batch => batch.Paused is null);
    }
}
