using Heterosis.Hybrids;
using Heterosis.Parameters;
using Heterosis.Registry;
using Heterosis.Running;

namespace Heterosis.Lab.Design;

/// <summary>
/// Splits an algorithm selector such as <c>auto</c> into its members, since a design is for one kind of problem. Each
/// is named after a run for which it is selected, as in "auto at 5 variables and 300 evaluations", so that
/// <c>heterosis show auto --dim 5 --budget 300</c> prints it.
/// </summary>
internal static class SelectorCases
{
    private static readonly int[] Dimensions = [10, 5, 2, 20, 50, 100, 200, 500, 1000];
    private static readonly long[] EvaluationsPerVariable = [100, 200, 1000, 10_000, 100_000, 30, 10];
    private static readonly string[] Traits = ["", " with constraints", " with integers", " with noise"];

    /// <summary>The members of a selector, or else the recipe itself.</summary>
    /// <param name="recipe">Any recipe.</param>
    /// <param name="dimension">The number of variables that a name has if it can.</param>
    /// <param name="budget">The evaluations that a name has if it can.</param>
    public static IEnumerable<Recipe> Of(Recipe recipe, int dimension, long budget)
    {
        if (!recipe.Settings.ValueOf(ModuleRegistry.Module).Equals(AlgorithmSelector.Alternative)) return [recipe];
        return
            from member in recipe.Settings.Members
            let run = Runs(dimension, budget).FirstOrDefault(run => Selects(recipe, run, member))
            where run is not null
            select new Recipe(
                $"{recipe.Name}{run.Trait} at {run.Dimension} variables and {run.Budget} evaluations", member);
    }

    private static IEnumerable<ExampleRun> Runs(int dimension, long budget) =>
        from trait in Traits
        from n in Dimensions.Prepend(dimension)
        from evaluations in EvaluationsPerVariable.Select(each => each * n).Prepend(budget)
        select new ExampleRun(trait, n, evaluations);

    private static bool Selects(Recipe selector, ExampleRun run, Settings member)
    {
        var isNoisy = run.Trait == Traits[3];
        var budget = isNoisy ? run.Budget - FinalReevaluation.Reserve(run.Budget) : run.Budget;
        var features = new InstanceFeatures(run.Dimension, budget)
        {
            HasConstraints = run.Trait == Traits[1],
            HasIntegers = run.Trait == Traits[2],
            IsNoisy = isNoisy,
        };
        return ReferenceEquals(AlgorithmSelector.Select(selector.Settings, features), member);
    }

    /// <summary>A run, as far as a selector's choice depends on it.</summary>
    private sealed record ExampleRun(string Trait, int Dimension, long Budget);
}
