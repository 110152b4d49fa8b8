using Heterosis.Modules.BayesianOptimisation;
using Heterosis.Modules.LocalSearches;
using Heterosis.Modules.SequentialQuadratic;
using Heterosis.Modules.TrustRegions;
using Heterosis.Parameters;
using Heterosis.Registry;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Recipes;

public sealed class AutoTests
{
    private static readonly object[] Differencing =
        [QuasiNewton.Alternative, Sqp.Alternative, TrustRegion.Alternative, BayesianSearch.Alternative];

    [Fact]
    public void It_restarts_until_the_budget_is_spent()
    {
        var result = Optimizer.Minimize(Rastrigin, Problem.Box(5, -4, 6), 50_000, new() { Seed = 1 });
        Assert.Equal((StopReason.Budget, 50_000), (result.Stop, result.Evaluations));
        Assert.InRange(result.Value, 0, 1e-10);
    }

    [Theory]
    [InlineData(5, 200)]
    [InlineData(5, 1000)]
    [InlineData(5, 5000)]
    [InlineData(20, 3000)]
    [InlineData(300, 50)]
    public void It_offers_a_least_batch_except_where_a_phase_ends(int variables, int budgetPerVariable)
    {
        // A run that remembers takes the known points out of what is offered.
        var options = new Options { LeastBatch = 24, Seed = 1, Remember = false };
        List<int> sizes = [];
        Optimizer.MinimizeBatch((points, values) =>
        {
            sizes.Add(values.Length);
            for (var i = 0; i < values.Length; i++) values[i] = Rastrigin(points.Slice(i * variables, variables));
        }, Problem.Box(variables, -4, 6), variables * budgetPerVariable, options);
        Assert.Equal(variables * budgetPerVariable, sizes.Sum());
        Assert.InRange(sizes.Count(size => size < 24), 0, 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Without_a_budget_it_has_converged_whenever_it_is_stopped(int seed)
    {
        var bowl = Rotated(x => Math.Sqrt(Ellipsoid(x)), 6);
        Assert.All(new[] { 6000, 7000, 10_000, 19_000, 20_000 }, stop =>
        {
            using var time = new CancellationTokenSource();
            void Watch(Progress progress) => (progress.Evaluations >= stop ? time : null)?.Cancel();
            var options = new Options { Cancellation = time.Token, OnProgress = Watch, Seed = seed };
            Assert.InRange(Optimizer.Minimize(bowl, Problem.Box(6, -4, 6), null, options).Value, 0, 1e-6);
        });
    }

    // Powers of two change no rounding, so every phase and restart must repeat exactly.
    [Theory]
    [InlineData(600)]
    [InlineData(4000)]
    [InlineData(20_000)]
    public void It_visits_the_same_points_in_any_units(int budget)
    {
        double[] units = [Math.ScaleB(1, -40), 1, Math.ScaleB(1, 50)];
        var plain = Recorder.Run(Rastrigin, Problem.Box(3, -4, 6), budget, new() { Seed = 1 }).Recorder;
        var scaled = Recorder.Run(
            x => Math.ScaleB(Rastrigin([x[0] / units[0], x[1] / units[1], x[2] / units[2]]), -70),
            new(units.Select(unit => new Variable(-4 * unit, 6 * unit))), budget, new() { Seed = 1 }).Recorder;
        Assert.Equal(
            plain.Calls.SelectMany(call => call.X),
            scaled.Calls.SelectMany(call => call.X.Zip(units, (x, unit) => x / unit)));
    }

    // A shift does change rounding, so each phase is followed alone, for a few iterations.
    [Fact]
    public void Each_phase_visits_the_same_points_about_any_origin_and_level()
    {
        double[] shifts = [.. Enumerable.Range(0, 12).Select(j => j % 2 == 0 ? 1000 : -70)];
        double[] Back(double[] x) => [.. x.Zip(shifts, (value, shift) => value - shift)];
        Assert.All(Phases(Recipe.Preset("auto").Settings), member =>
        {
            var options = new Options { Algorithm = new("phase", member), Seed = 1 };
            var plain = Recorder.Run(Rastrigin, Problem.Box(12, -4, 6), 120, options).Recorder;
            var box = new Problem(shifts.Select(shift => new Variable(shift - 4, shift + 6)));
            var moved = Recorder.Run(x => Rastrigin(Back(x.ToArray())) + 50, box, 120, options).Recorder;
            Assert.Equal(120, moved.Calls.Count);
            // A finite difference divides the rounding of 1000, which is 1e-13, by its step of 1e-7, in each iteration.
            // A fitted model divides it likewise by the distances between its points.
            var takesDifferences = Differencing.Contains(member.ValueOf(ModuleRegistry.Module));
            var tolerance = takesDifferences ? 1e-3 : 1e-8;
            foreach (var (first, second) in plain.Calls.Zip(moved.Calls))
                Assert.Equal(first.X, Back(second.X), (a, b) => Math.Abs(a - b) < tolerance);
        });
    }

    private static IEnumerable<Settings> Phases(Settings module) =>
        module.Members.Count == 0 ? [module] : module.Members.SelectMany(Phases);
}
