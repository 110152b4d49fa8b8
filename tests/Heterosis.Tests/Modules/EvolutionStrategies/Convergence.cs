using Heterosis.Tests.Support;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

/// <summary>Measures how soon a variant of CMA-ES solves a problem.</summary>
internal static class Convergence
{
    /// <summary>The median over five seeds of the evaluations until a feasible point reaches the target.</summary>
    public static double MedianEvaluations(
        Func<ReadOnlySpan<double>, double> function, Problem problem, int budget, Options options) =>
        Enumerable.Range(1, 5).Select(seed => Evaluations(function, problem, budget, options with { Seed = seed }))
            .Order().ElementAt(2);

    /// <summary>Checks that nothing is allocated between the evaluations of the second half of a run.</summary>
    public static void AssertNoAllocation(Recipe recipe, Problem problem)
    {
        const int Budget = 400;
        var calls = 0;
        var allocated = new long[Budget];
        Optimizer.Minimize(x =>
        {
            allocated[calls++] = GC.GetAllocatedBytesForCurrentThread();
            return Functions.Rastrigin(x);
        }, problem, Budget, new() { Algorithm = recipe, Seed = 1 });
        Assert.Equal(Budget, calls);
        Assert.Equal(allocated[Budget / 2], allocated[Budget - 20]);
    }

    private static double Evaluations(
        Func<ReadOnlySpan<double>, double> function, Problem problem, int budget, Options options)
    {
        var target = options.Target ?? 1e-8;
        var first = double.PositiveInfinity;
        Optimizer.Minimize(function, problem, budget, options with
        {
            Target = target,
            OnProgress = progress =>
            {
                if (progress.Violation == 0 && progress.Value <= target) first = Math.Min(first, progress.Evaluations);
            },
        });
        return first;
    }
}
