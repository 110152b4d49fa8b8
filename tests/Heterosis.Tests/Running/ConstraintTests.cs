using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Running;

public sealed class ConstraintTests
{
    public static TheoryData<string> Searchers => [.. Recipe.PresetNames.Where(name => name != "random")];

    [Theory, MemberData(nameof(Searchers))]
    public void Every_search_reaches_a_small_feasible_region(string preset)
    {
        var ball = Constraint.Inequality("ball", x => Sum(x, (value, _) => (value - 3) * (value - 3)) - 0.01);
        var problem = new Problem(Problem.Box(4, -10, 10).Variables) { Constraints = [ball] };
        var results = Enumerable.Range(1, 5)
            .Select(seed => Optimizer.Minimize(x => x[0], problem, 30_000, new() { Algorithm = preset, Seed = seed }))
            .ToList();
        Assert.All(results, result => Assert.True(result.IsFeasible));

        // The ball holds values from 2.9 to 3.1, and two presets cannot follow its curved boundary to the end. Steps
        // along single axes reach the lowest tenth. Four members that crowd round their best reach the lower half, and
        // the optimum itself only in some runs.
        var precision = preset switch
        {
            "mtsls" => 0.02,
            "de-dft" => 0.1,
            _ => 0.005,
        };
        if (preset == "de-dft") Assert.Equal(2.9, results.Min(one => one.Value), 0.005);
        Assert.Equal(2.9, results.Select(one => one.Value).Median(), precision);
    }

    // Problems g03 and g11 of the CEC 2006 suite, with their published optima at its tolerance of 1e-4.
    [Theory]
    [InlineData("auto")]
    [InlineData("ipop-cmaes")]
    [InlineData("jso")]
    public void A_curved_equality_is_followed_to_the_published_optimum(string preset)
    {
        static double Product(ReadOnlySpan<double> x) => -1e5 * x.ToArray().Aggregate((a, b) => a * b);
        static double Distance(ReadOnlySpan<double> x) => x[0] * x[0] + Math.Pow(x[1] - 1, 2);
        Assert.Equal(-1.0005, Median(preset, Product, Problem.Box(10, 0, 1), x => Sphere(x) - 1), 1e-4);
        Assert.Equal(0.7499, Median(preset, Distance, Problem.Box(2, -1, 1), x => x[1] - x[0] * x[0]), 1e-5);
    }

    // Problem g13 has several local minima on its surface, so it takes restarts.
    [Theory]
    [InlineData("auto")]
    [InlineData("ipop-cmaes")]
    public void Three_curved_equalities_are_followed_to_the_global_optimum(string preset)
    {
        var median = Median(
            preset,
            x => Math.Exp(x[0] * x[1] * x[2] * x[3] * x[4]),
            new((-2.3, 2.3), (-2.3, 2.3), (-3.2, 3.2), (-3.2, 3.2), (-3.2, 3.2)),
            x => Sphere(x) - 10, x => x[1] * x[2] - 5 * x[3] * x[4], x => Math.Pow(x[0], 3) + Math.Pow(x[1], 3) + 1);
        Assert.Equal(0.0539415, median, 1e-5);
    }

    // The repair of the linear equality takes all of a population to the same bound, so nothing new is left to try.
    // The restarts of SQP in the default are not repaired.
    [Theory]
    [InlineData("ipop-cmaes", StopReason.Converged)]
    [InlineData("auto", StopReason.Budget)]
    public void With_no_feasible_point_the_least_violating_is_returned_with_each_violation(
        string preset, StopReason stop)
    {
        var problem = new Problem((0, 1))
        {
            Constraints = [Constraint.Inequality("met", x => -1), Constraint.Equality("far", x => x[0] - 3, 0.5)],
        };
        var result = Optimizer.Minimize(x => x[0], problem, 1000, new() { Algorithm = preset, Target = 5, Seed = 1 });

        Assert.Equal((false, stop, 0), (result.IsFeasible, result.Stop, result.Violations[0]));
        Assert.Equal(1, result.Slacks[0]);
        Assert.Equal(1.5, result.Violations[1], 1e-9);
    }

    [Fact]
    public void Reported_constraints_and_functions_mix_in_a_call_and_in_ask_and_tell()
    {
        var problem = new Problem((-5, 5), (-5, 5))
        {
            Constraints = [Constraint.Inequality("first", x => 1 - x[0]), Constraint.Inequality("second")],
        };
        var result = Optimizer.Minimize((x, constraints) =>
        {
            constraints[0] = 2 - x[1];
            return Sphere(x);
        }, problem, 2000, new() { Seed = 1 });
        Assert.Equal(5, result.Value, 1e-6);

        using var optimizer = new Optimizer(problem, 2000, new() { Seed = 1 });
        Assert.Throws<ArgumentException>(() => optimizer.Tell(optimizer.Ask()[0], 1));
        while (optimizer.Ask() is [var trial, ..]) optimizer.Tell(trial, Sphere(trial.X), 2 - trial.X[1]);
        Assert.Equal(result.X, optimizer.Result.X);
    }

    [Fact]
    public void A_constraint_that_is_not_reported_fails_the_evaluation()
    {
        var problem = new Problem((0, 1)) { Constraints = [Constraint.Inequality("stress")] };
        var result = Optimizer.Minimize((x, _) => x[0], problem, 10);
        Assert.Equal(StopReason.Failed, result.Stop);
        Assert.Contains("constraint stress", result.Notes[0]);
    }

    private static double Median(
        string preset, Func<ReadOnlySpan<double>, double> function, Problem box,
        params Func<ReadOnlySpan<double>, double>[] equalities)
    {
        Constraint[] constraints = [.. equalities.Select(h => Constraint.Equality("h", h, 1e-4))];
        var problem = new Problem(box.Variables) { Constraints = constraints };
        var budget = 10_000 * box.Variables.Count;
        return Enumerable.Range(1, 9)
            .Select(seed => Optimizer.Minimize(function, problem, budget, new() { Algorithm = preset, Seed = seed }))
            .Select(result => result.IsFeasible ? result.Value : double.MaxValue).Median();
    }
}
