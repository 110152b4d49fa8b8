using Heterosis.Modules.Surrogates;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>Decides whether a run of CMA-ES has a surrogate, from its recipe and its problem.</summary>
internal static class SurrogateChoice
{
    public static RealParameter LeastCorrelation { get; } = new("surrogate_tau", 0.85, 0, 1,
        "The model ranks a generation once Kendall's tau between it and the newest true values reaches this.")
    { IsTuned = false };

    public static CategoricalParameter<bool> IsWanted { get; } = new("surrogate",
        "What ranks samples in place of their evaluation.",
    [
        new("none", false, "every sample is evaluated"),
        new("linear-quadratic", true, "a regression on the latest points while it ranks them well, as in lq-CMA-ES",
            LeastCorrelation),
    ])
    { IsTuned = false };

    public static double Footprint(Settings settings, int n, int lambda) =>
        settings.Get(IsWanted) && n <= LinearQuadraticModel.MaxVariables
            ? LinearQuadraticModel.Footprint(n, lambda) + 3.0 * n * lambda
            : 0;

    /// <summary>Whether a surrogate is used. If one is wanted but cannot be, the user is told why.</summary>
    public static bool IsUsed(Settings settings, SearchContext context)
    {
        if (!settings.Get(IsWanted)) return false;
        if (context.Dimension > LinearQuadraticModel.MaxVariables)
        {
            context.Note($"The surrogate of cmaes is meant for up to {LinearQuadraticModel.MaxVariables} variables, "
                + "so every sample is evaluated.");
            return false;
        }

        var canRank = context.Constraints.Count == 0 || settings.Get(AugmentedLagrangian.IsWanted);
        if (!canRank)
        {
            context.Note("With constraints the surrogate of cmaes needs constraint_handling = \"lagrangian\", "
                + "so every sample is evaluated.");
        }

        return canRank;
    }
}
