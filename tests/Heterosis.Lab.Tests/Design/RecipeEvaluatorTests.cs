using Heterosis.Lab.Design;
using Heterosis.Search;
using static Heterosis.Lab.Tests.Design.Benchmarks;

namespace Heterosis.Lab.Tests.Design;

public class RecipeEvaluatorTests
{
    [Fact]
    public void A_very_slow_recipe_is_stopped_at_the_same_point_each_time_and_counts_with_its_best()
    {
        var slow = Recipe.Preset("pso").With("influence=fully-informed", "matrix=all-planes", "population=100");
        var (sphere, calls) = (Load("classic/1@1", 100), 0);
        var counted = sphere with
        {
            Minimize = (budget, options) => sphere.Minimize(budget, options with { OnProgress = _ => calls++ }),
        };

        var cost = new RecipeEvaluator().CostOf(slow, counted, 10_000, seed: 1);

        // That is the first generation.
        Assert.Equal(100, calls);
        Assert.Equal(new RecipeEvaluator().CostOf("pso", sphere, 40, seed: 1), cost, 0.2);
        Assert.Equal(cost, new RecipeEvaluator().CostOf(slow, sphere, 10_000, seed: 1));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cmaes")]
    [InlineData("cobide")]
    [InlineData("umoeas2")]
    public void The_limit_on_work_leaves_usual_presets_alone(string preset)
    {
        var (problem, work) = (Load("cec2014/4@1", 30), new WorkCounter());
        var result = problem.Minimize(9000, new() { Algorithm = preset, Seed = 1, Work = work });

        Assert.True(work.Done > 0);
        var unlimited = Cost.OfError(result.Value - problem.Optimum!.Value);
        Assert.Equal(unlimited, new RecipeEvaluator { Target = 0 }.CostOf(preset, problem, 9000, seed: 1));
    }

    [Theory]
    [InlineData("cec2006/1 cec2006/20", 1e-4)]
    [InlineData("cec2006/1 bbob/1", 1e-8)]
    [InlineData("applications/1", 1e-8)]
    public void The_default_target_is_the_strictest_of_the_problems_that_have_one(string names, double target) =>
        Assert.Equal(target, RecipeEvaluator.TargetFor(names.Split(' ').Select(name => Load(name, 6))));

    // On g06 the corner (13, 0) is far below the optimum, and violates the first constraint by 11.
    [Fact]
    public void Infeasible_runs_cost_more_than_feasible_ones_and_more_by_their_violation()
    {
        var problem = Load("cec2006/6", 2);
        var evaluator = new RecipeEvaluator { Target = RecipeEvaluator.TargetFor(problem) };
        double CostAt(params double[] x) => evaluator.CostOf(
            "random",
            problem with { Minimize = (budget, options) => problem.Minimize(budget, options with { Start = x }) },
            budget: 1,
            seed: 1);

        double[] costs = [CostAt(14.09500001, 0.8429608098), CostAt(15.05, 5), CostAt(13, 0), CostAt(90, 0)];

        Assert.Equal(-4, costs[0]);
        Assert.Equal(Cost.OfViolation(11), costs[2]);
        Assert.All(costs.Zip(costs[1..]), pair => Assert.True(pair.First < pair.Second));
    }

    [Fact]
    public void A_run_that_is_stopped_while_infeasible_counts_with_its_violation()
    {
        var slow = Recipe.Preset("pso").With("influence=fully-informed", "matrix=all-planes", "population=100");
        var problem = Load("cec2006/20", 2);
        var violations = new List<double>();
        var watched = problem with
        {
            Minimize = (budget, options) => problem.Minimize(
                budget, options with { OnProgress = options.OnProgress + (now => violations.Add(now.Violation)) }),
        };

        var cost = new RecipeEvaluator { Leeway = 0.1 }.CostOf(slow, watched, 1000, seed: 1);

        Assert.InRange(violations.Count, 1, 999);
        Assert.Equal(Cost.OfViolation(violations[^1]), cost);
    }

    [Fact]
    public void A_recipe_that_cannot_run_is_rejected() =>
        Assert.Equal(double.PositiveInfinity, new RecipeEvaluator().CostOf("cmaes", Load("classic/1", 30_000), 100, 1));
}
