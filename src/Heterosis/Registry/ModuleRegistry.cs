using Heterosis.Hybrids;
using Heterosis.Hybrids.IntegerNeighbours;
using Heterosis.Modules.BayesianOptimisation;
using Heterosis.Modules.DifferentialEvolution;
using Heterosis.Modules.DifferentialEvolution.Arrde;
using Heterosis.Modules.DifferentialEvolution.Lsrtde;
using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Modules.GeneticAlgorithms;
using Heterosis.Modules.LocalSearches;
using Heterosis.Modules.ParticleSwarms;
using Heterosis.Modules.ParticleSwarms.OrthogonalLearning;
using Heterosis.Modules.Populations;
using Heterosis.Modules.Sampling;
using Heterosis.Modules.SequentialQuadratic;
using Heterosis.Modules.TrustRegions;
using Heterosis.Parameters;
using Heterosis.Restarts;
using Heterosis.Search;
using Heterosis.Text;

namespace Heterosis.Registry;

/// <summary>
/// The registry of all kinds of module, and the entry point of every search: it makes the module that some settings
/// describe, and runs it with its restarts. Hybrids reach it through <see cref="SearchContext.Search"/>.
/// </summary>
internal static class ModuleRegistry
{
    public static CategoricalParameter<ModuleKind> Module { get; } = new("module", "The search method.",
    [
        CmaEs.Alternative,
        De.Alternative, LsrtdeOperator.Alternative, ArrdeSearch.Alternative,
        Pso.Alternative, Olpso.Alternative, Cso.Alternative,
        Ga.Alternative, Fep.Alternative, AutoV.Alternative,
        MtsLs.Alternative, CoordinateScan.Alternative, QuasiNewton.Alternative, InteriorPoint.Alternative,
        Sqp.Alternative,
        NelderMead.Alternative,
        TrustRegion.Alternative,
        BayesianSearch.Alternative,
        RandomSearch.Alternative, UserOperator.Alternative,
        Phases.Alternative, Mixture.Alternative, Interleaving.Alternative, Competition.Alternative,
        AdaptivePortfolio.Alternative, AlgorithmSelector.Alternative, NeighbourSearch.Alternative,
    ]);

    /// <summary>The parameters of every module. All others hang from their alternatives.</summary>
    public static IReadOnlyList<Parameter> Roots { get; } = [Module, RestartStrategy.Choice];

    /// <summary>Searches until the context's budget is spent, or the module converges and is not restarted.</summary>
    public static IEnumerable<Batch> Search(Settings settings, SearchContext context) =>
        context.Budget.IsSpent ? [] : RestartStrategy.Search(settings, context, SearchOnce);

    private static IEnumerable<Batch> SearchOnce(Settings settings, SearchContext context)
    {
        context = PopulationSize.Fitted(settings, context) with { Ranking = new Ranking() };
        // Restarts can set up large populations again and again, for a few evaluations each.
        if (settings.Get(Module).Members != MemberKind.Modules)
        {
            var footprint = ModuleKind.FootprintOf(settings, context.Dimension);
            context.Work.Add(WorkCounter.Scalar * context.PopulationFactor * footprint);
        }

        var epsilonHandling =
            context.Constraints.HasEqualities ? new EpsilonConstraintHandling(context.Ranking, context.Budget) : null;
        var repetition = context.SkipsPoints ? RepetitionTestOf(settings, context) : null;
        foreach (var batch in KindWithinLimit(settings, context).Make(settings, context).Search())
        {
            var proposed = batch.Count;

            // While hard constraints have ruled out every point, a generation costs nothing and may exceed the budget.
            var isFree = context.SkipsPoints && context.History is { Evaluations: 0, Skipped: > 0 };
            if (!isFree) batch.Count = (int)Math.Min(proposed, context.Budget.Remaining);
            yield return batch;

            // A module cannot go on from a batch that was cut short, even if known points have left some budget.
            if (context.Budget.IsSpent || batch.Count < proposed) yield break;
            if (repetition?.IsMet() == true) yield break;
            epsilonHandling?.Observe(batch);
        }
    }

    private static ModuleKind KindWithinLimit(Settings settings, SearchContext context)
    {
        var kind = settings.Get(Module);
        if (kind.Limit is not { } limit || context.Dimension <= limit.Most) return kind;
        var name = ((Alternative)settings.ValueOf(Module)).Name;
        context.Note($"The module {name} is meant for up to {Numbers.Count(limit.Most)} variables, so "
            + $"{limit.Fallback.Name} searches these {Numbers.Count(context.Dimension)} in its place.");
        return kind.For(context.Dimension);
    }

    // A hybrid waits longer than its members, so that it can first hand over to another of them.
    private static RepetitionTest RepetitionTestOf(Settings settings, SearchContext context)
    {
        var patience = settings.Get(Module).Members == MemberKind.Modules ? 8 : 1;
        return new RepetitionTest(context.History, patience * (RepetitionTest.LeastLimit + 10 * context.Dimension));
    }
}
