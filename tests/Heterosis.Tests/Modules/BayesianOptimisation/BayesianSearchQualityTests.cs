using Heterosis.Numerics;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Modules.BayesianOptimisation.CostlyProblems;
using static Heterosis.Tests.Support.Functions;
using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace Heterosis.Tests.Modules.BayesianOptimisation;

/// <summary>Quick forms of the measurements in docs/gp.md.</summary>
public sealed class BayesianSearchQualityTests
{
    // The limits are those of Optuna 4.8's GPSampler.
    [Fact]
    public void Its_median_errors_are_no_worse_than_a_peers()
    {
        Assert.InRange(Errors("gp", Branin, BraninBox, 40).Median(), 0, 2.8e-4);
        Assert.InRange(Errors("gp", Hartmann, Problem.Box(6, 0, 1), 60, seeds: 21).Median(), 0, 0.01);
        Assert.InRange(Errors("gp", Rosenbrock, Problem.Box(5, -5, 5), 100, seeds: 3).Median(), 0, 16);
        Assert.InRange(Errors("gp", Ackley, Problem.Box(10, -5, 10), 200).Median(), 0, 1.6);
    }

    [Fact]
    public void It_beats_plain_searches_on_mixed_variables() => AssertAhead(100, Mixed, MixedBox, 80);

    [Fact]
    public void It_beats_plain_searches_under_modelled_constraints() => AssertAhead(10, Vessel, VesselBox, 80);

    [Fact]
    public void It_beats_plain_searches_in_batches() => AssertAhead(10, Branin, BraninBox, 48, batch: 8);

    [Fact]
    public void It_beats_plain_searches_in_noise()
    {
        var problem = new Problem(Problem.Box(5, -4, 6).Variables) { IsNoisy = true };
        AssertAhead(2, Sphere, problem, 100, noise: 1);
    }

    // Only the last constraint binds, and it is beyond those that get a model each.
    [Fact]
    public void It_heeds_the_last_of_very_many_constraints()
    {
        var loose = Enumerable.Range(2, 19).Select(k => Constraint.Inequality($"loose{k}", x => x[0] - k));
        var problem = new Problem((-1, 1), (-1, 1))
        {
            Constraints = [.. loose, Constraint.Inequality("disc", x => Sphere(x) - 0.5)],
        };
        Assert.InRange(Errors("gp", x => x[0] + x[1] + 1, problem, 35, seeds: 3).Median(), 0, 0.01);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_follows_an_equality(bool isLinear)
    {
        // Either way the least value is 1 / 2.
        var equality = Constraint.Equality("surface", x => isLinear ? x[0] + x[1] - 1 : x[0] * x[1] - 0.25, 1e-3);
        var problem = new Problem((0, 2), (0, 2)) { Constraints = [equality] };
        Assert.Equal(0.5, Errors("gp", Sphere, problem, 60).Median(), 0.01);
    }

    private static void AssertAhead(
        double factor, Function function, Problem problem, int budget, int batch = 1, double noise = 0)
    {
        double Median(string preset) => Errors(preset, function, problem, budget, seeds: 5, batch, noise).Median();
        Assert.InRange(factor * Median("gp"), 0, Math.Min(Median("random"), Median("cmaes")));
    }

    // The true errors of the answers. An infeasible answer has a huge one.
    private static IEnumerable<double> Errors(
        string preset, Function function, Problem problem, int budget, int seeds = 5, int batch = 1, double noise = 0)
    {
        for (var seed = 1; seed <= seeds; seed++)
        {
            var random = new RandomStream((ulong)seed);
            var options = new Options { Algorithm = preset, Seed = seed, LeastBatch = batch };
            var result = Optimizer.Minimize(x => function(x) + random.Normal(0, noise), problem, budget, options);
            yield return result.IsFeasible ? function([.. result.X]) : 1e100;
        }
    }
}
