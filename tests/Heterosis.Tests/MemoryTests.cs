namespace Heterosis.Tests;

/// <summary>The part of the contract that needs the heap to itself.</summary>
[Collection(nameof(MemoryTests)), CollectionDefinition(nameof(MemoryTests), DisableParallelization = true)]
public sealed class MemoryTests
{
    public static TheoryData<string> Presets => Functions.Presets;

    [Theory, MemberData(nameof(Presets))]
    public void Live_memory_does_not_grow_with_the_evaluations(string preset)
    {
        // Keeping as little as one number per evaluation would add 3 MB.
        var (calls, early, late) = (0, 0L, 0L);
        var noise = new Random(1);
        var result = Optimizer.Minimize(x =>
        {
            if (++calls == 200) early = GC.GetTotalMemory(forceFullCollection: true);
            if (calls == 400_000) late = GC.GetTotalMemory(forceFullCollection: true);
            return x[0] + noise.NextDouble();
        }, Problem.Box(3, 0, 1), 400_000, new() { Algorithm = Recipe.Preset(preset).With("restart=ipop", "restart_growth=1"), Seed = 1 });

        Assert.Equal(400_000, result.Evaluations);
        Assert.InRange(late - early, long.MinValue, 1_500_000);
    }

    [Theory, MemberData(nameof(Presets))]
    public void A_generation_allocates_nothing(string preset)
    {
        var (calls, before, after) = (0, 0L, -1L);
        Optimizer.Minimize(x =>
        {
            if (++calls == 2000) before = GC.GetAllocatedBytesForCurrentThread();
            if (calls == 4000) after = GC.GetAllocatedBytesForCurrentThread();
            return Functions.Sphere(x);
        }, Problem.Box(40, -4, 5), 5000, new() { Algorithm = preset, Seed = 1 });
        Assert.Equal(before, after);
    }
}
