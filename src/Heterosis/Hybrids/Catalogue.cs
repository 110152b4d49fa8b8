using Heterosis.Modules;
using Heterosis.Modules.DifferentialEvolution;
using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Modules.Genetics;
using Heterosis.Modules.LocalSearches;
using Heterosis.Modules.OrthogonalLearning;
using Heterosis.Modules.ParticleSwarms;
using Heterosis.Modules.Populations;
using Heterosis.Modules.Refinements;
using Heterosis.Modules.Sampling;
using Heterosis.Modules.SuccessRates;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>Every kind of module, and the way from settings to a running search. Hybrids nest through it.</summary>
internal static class Catalogue
{
    public static Choice<ModuleKind> Module { get; } = new("module", "The search method.",
    [
        CmaEs.Alternative, De.Alternative, Srtde.Alternative, Arrde.Alternative, Pso.Alternative, Olpso.Alternative,
        Cso.Alternative, Ga.Alternative, Fep.Alternative, AutoV.Alternative,
        MtsLs.Alternative, CoordinateScan.Alternative, QuasiNewton.Alternative, InteriorPoint.Alternative,
        RandomSearch.Alternative, UserMove.Alternative,
        Phases.Alternative, Mixture.Alternative, Interleaving.Alternative, Competition.Alternative, Relay.Alternative,
        Cases.Alternative,
    ]);

    /// <summary>The parameters of every module. All others hang from their alternatives.</summary>
    public static IReadOnlyList<Parameter> Roots { get; } = [Module, Restarts.Choice];

    /// <summary>Searches until the context's budget is spent, or the module converges and is not restarted.</summary>
    public static IEnumerable<Batch> Search(Settings settings, SearchContext context) =>
        context.Budget.IsSpent ? [] : Restarts.Search(settings, context, SearchOnce);

    public static double Footprint(Settings settings, int n) => settings.Get(Module).Footprint(settings, n);

    public static double FootprintOfAll(Settings hybrid, int n) => hybrid.Members.Sum(member => Footprint(member, n));

    private static IEnumerable<Batch> SearchOnce(Settings settings, SearchContext context)
    {
        context = PopulationSize.Fitted(settings, context) with { Ranking = new() };
        // Restarts can set up large populations again and again, for a few evaluations each.
        if (settings.Get(Module).Members != MemberKind.Modules)
            context.Work.Add(Work.Scalar * context.PopulationFactor * Footprint(settings, context.Dimension));

        var relaxation = context.HasEqualities ? new Relaxation(context.Ranking, context.Budget) : null;
        foreach (var batch in settings.Get(Module).Make(settings, context).Search())
        {
            batch.Count = (int)Math.Min(batch.Count, context.Budget.Remaining);
            yield return batch;
            if (context.Budget.IsSpent) yield break;
            relaxation?.Observe(batch);
        }
    }
}
