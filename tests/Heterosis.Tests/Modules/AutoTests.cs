using static Heterosis.Tests.Functions;

namespace Heterosis.Tests.Modules;

public sealed class AutoTests
{
    [Fact]
    public void It_restarts_until_the_budget_is_spent()
    {
        var result = Optimizer.Minimize(Rastrigin, Problem.Box(5, -4, 6), 50_000, new() { Seed = 1 });
        Assert.Equal((StopReason.Budget, 50_000), (result.Stop, result.Evaluations));
        Assert.InRange(result.Value, 0, 1e-10);
    }

    // Powers of two change no rounding, so every phase and restart must repeat exactly.
    [Fact]
    public void It_visits_the_same_points_in_any_units()
    {
        double[] units = [Math.ScaleB(1, -40), 1, Math.ScaleB(1, 50)];
        var plain = Recorder.Run(Rastrigin, Problem.Box(3, -4, 6), 20_000, new() { Seed = 1 }).Recorder;
        var scaled = Recorder.Run(
            x => Math.ScaleB(Rastrigin([x[0] / units[0], x[1] / units[1], x[2] / units[2]]), -70),
            new(units.Select(unit => new Variable(-4 * unit, 6 * unit))), 20_000, new() { Seed = 1 }).Recorder;
        Assert.Equal(
            plain.Calls.SelectMany(call => call.X),
            scaled.Calls.SelectMany(call => call.X.Zip(units, (x, unit) => x / unit)));
    }

    // A shift does change rounding, so each phase is followed alone, until it has nearly converged.
    [Fact]
    public void Each_phase_visits_the_same_points_about_any_origin()
    {
        Assert.All(Recipe.Preset("auto").Settings.Members, member =>
        {
            var options = new Options { Algorithm = new("phase", member), Seed = 1 };
            var plain = Recorder.Run(Rastrigin, Problem.Box(2, -4, 6), 120, options).Recorder;
            var box = new Problem((996, 1006), (-74, -64));
            var moved = Recorder.Run(x => Rastrigin([x[0] - 1000, x[1] + 70]), box, 120, options).Recorder;
            Assert.Equal(120, moved.Calls.Count);
            foreach (var (x, y) in plain.Calls.Zip(moved.Calls, (first, second) => (first.X, second.X)))
                Assert.Equal(0, Sphere([x[0] - y[0] + 1000, x[1] - y[1] - 70]), 1e-16);
        });
    }
}
