using System.Collections.Concurrent;
using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Parameters;
using Heterosis.Search;
using Heterosis.Tests.Support;

namespace Heterosis.Tests.Recipes;

/// <summary>The part of the contract that needs the heap to itself.</summary>
[Collection(nameof(MemoryTests)), CollectionDefinition(nameof(MemoryTests), DisableParallelization = true)]
public sealed class MemoryTests
{
    // Many presets share a module with the same settings, which need run only once.
    private static readonly ConcurrentDictionary<string, (int Calls, int Allocations)> Counted = [];

    public static TheoryData<string> Presets => Functions.Presets;

    [Theory, MemberData(nameof(Presets))]
    public void Live_memory_does_not_grow_with_the_evaluations(string preset)
    {
        // Keeping as little as one number per evaluation would add 3 MB.
        var (calls, early, late) = (0, 0L, 0L);
        var noise = new Random(1);
        var restarting = Recipe.Preset(preset).With("restart=ipop", "restart_growth=1");
        var result = Optimizer.Minimize(x =>
        {
            if (++calls == 200) early = GC.GetTotalMemory(forceFullCollection: true);
            if (calls == 400_000) late = GC.GetTotalMemory(forceFullCollection: true);
            return x[0] + noise.NextDouble();
        }, Problem.Box(3, 0, 1), 400_000, new() { Algorithm = restarting, Seed = 1 });

        Assert.Equal(400_000, result.Evaluations);
        Assert.InRange(late - early, long.MinValue, 1_500_000);
    }

    [Fact]
    public void A_million_rows_of_10_variables_fit_in_200_MB()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var calls = 0;
        var used = 0L;
        Optimizer.Minimize(x =>
        {
            calls++;
            if (calls == 1_000_000) used = GC.GetTotalMemory(forceFullCollection: true) - before;
            return x[0];
        }, Problem.Box(10, 0, 1), 1_000_000, new() { Algorithm = "random", Seed = 1, Remember = true });
        Assert.InRange(used, 88_000_000, 200_000_000);
    }

    // A hybrid's members run alone here, so that nothing is excused as the start of another member.
    [Theory, MemberData(nameof(Presets))]
    public void A_generation_allocates_nothing(string preset)
    {
        foreach (var module in Innermost(Recipe.Preset(preset).Settings))
        {
            var alone = new Recipe("module", module).With("restart=none");

            // CMA-ES needs new weights for each size of its population, as it does for a restart.
            if (module.Values.ContainsKey(PopulationSizeReduction.Power)) alone = alone.With("shrink=0");
            var (calls, allocations) =
                Counted.GetOrAdd(alone.ToToml(), _ => CountAllocations(alone, Functions.Rosenbrock));
            Assert.True(calls > 4000, $"Only {calls} evaluations were made by\n{alone.ToToml()}");
            Assert.True(allocations == 0, $"There were {allocations} allocations in\n{alone.ToToml()}");
        }
    }

    // The start of a member allocates twice: for its population, and for its parts. At most two start in this stretch.
    [Theory, MemberData(nameof(Presets))]
    public void A_hybrid_allocates_only_when_a_member_starts(string preset)
    {
        var (calls, allocations) = CountAllocations(Recipe.Preset(preset), Functions.Sphere);
        Assert.InRange(calls, 4500, 5000);
        Assert.InRange(allocations, 0, 4);
    }

    // Counts the evaluations before which something was allocated, once the search has set itself up.
    private static (int Calls, int Allocations) CountAllocations(
        Recipe recipe, Func<ReadOnlySpan<double>, double> function)
    {
        var calls = 0;
        var allocations = 0;
        var before = 0L;
        Optimizer.Minimize(x =>
        {
            var now = GC.GetAllocatedBytesForCurrentThread();
            calls++;
            if (calls is > 2000 and <= 4500 && now != before) allocations++;
            before = now;
            return function(x);
        }, Problem.Box(40, -4, 5), 5000, new() { Algorithm = recipe, Seed = 1 });
        return (calls, allocations);
    }

    // A mixture is one module, unless its operators come in phases and so start in the middle of a run.
    private static IEnumerable<Settings> Innermost(Settings module)
    {
        var hasPhases = module.Values.Values.Any(value => value is Alternative { Name: "phases" });
        var startsMembers = hasPhases || ModuleKind.Of(module).Members == MemberKind.Modules;
        return startsMembers ? module.Members.SelectMany(Innermost) : [module];
    }
}
