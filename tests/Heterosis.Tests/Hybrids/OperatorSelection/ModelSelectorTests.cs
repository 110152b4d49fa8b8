using Heterosis.Hybrids.OperatorSelection;
using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Search;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Hybrids.OperatorSelection;

public sealed class ModelSelectorTests
{
    private static readonly Recipe Density = Recipe.Preset("csm-code");
    private static readonly Recipe Model = Density.With("execution=model");

    // The members lie at 0 to 9 on a line, the best at 0. The density would choose 3, their weighted mean.
    private readonly PopulationFixture _fixture = PopulationFixture.Line(10);

    public ModelSelectorTests() =>
        _fixture.Supply(ScriptedOperator.At(3), ScriptedOperator.At(0.5), ScriptedOperator.At(8));

    [Fact]
    public void The_candidate_with_the_best_prediction_wins_and_evaluations_change_the_prediction()
    {
        var selector = Selector();
        Assert.Equal(0.5, Proposal(selector));
        for (var k = 0; k < 50; k++) selector.Accept(9, Simd.Row([7 + k / 25.0]), new Fitness(-Math.Min(k, 50 - k)));
        selector.BeginGeneration();
        Assert.Equal(8, Proposal(selector));
    }

    [Fact]
    public void Where_every_point_has_failed_each_move_has_the_same_chance()
    {
        for (var member = 0; member < 10; member++)
            _fixture.Population.Admit(member, Simd.Row([member]), Fitness.Failed);
        var selector = Selector();
        var counts = Enumerable.Range(0, 3000).CountBy(_ => Proposal(selector)).ToList();
        Assert.Equal(3, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value, 900, 1100));
    }

    [Fact]
    public void Its_work_is_counted_and_does_not_grow_with_the_evaluations()
    {
        var selector = Selector();
        var value = 0;
        double WorkOfGenerations(int generations)
        {
            var before = _fixture.Context.Work.Done;
            for (var k = 0; k < 10 * generations; k++)
            {
                if (k % 10 == 0) selector.BeginGeneration();
                selector.Accept(k % 10, Simd.Row([Proposal(selector)]), new Fitness(--value));
            }

            return _fixture.Context.Work.Done - before;
        }

        WorkOfGenerations(25);
        var early = WorkOfGenerations(25);
        WorkOfGenerations(100);

        // These 250 evaluations bring five fits, and most of a fit is the Cholesky factorisation for 200 points.
        var factorisations = 5 * Math.Pow(200, 3) / 6;
        Assert.InRange(early, factorisations, 2 * factorisations);
        Assert.Equal(early, WorkOfGenerations(25), 1.0);
    }

    [Fact]
    public void It_needs_fewer_evaluations_than_the_density_in_a_slanted_valley()
    {
        static double Valley(ReadOnlySpan<double> x)
        {
            var sum = 0.0;
            for (var j = 1; j < x.Length; j++) sum += 1000 * Math.Pow(x[j] - x[j - 1], 2);
            return sum + Math.Pow(x[0] - 1, 2);
        }

        double Median(Recipe recipe) => Enumerable.Range(1, 5)
            .Select(seed => new Options { Algorithm = recipe, Seed = seed })
            .Select(options => Recorder.EvaluationsToTarget(Valley, Problem.Box(5, -4, 5), 30_000, options))
            .Order().ElementAt(2);
        var needed = Median(Model);
        Assert.InRange(needed, 1, Math.Min(30_000, 0.8 * Median(Density)));
    }

    [Fact]
    public void Units_and_a_rising_map_of_the_values_change_no_point()
    {
        var options = new Options { Algorithm = Model, Seed = 1 };
        var (plain, _) = Recorder.Run(Rosenbrock, Problem.Box(2, -4, 5), 600, options);
        var (scaled, _) = Recorder.Run(
            x => Math.Sqrt(Rosenbrock([x[0] * 1024, x[1] / 64])) * 1e9,
            new Problem((-4 / 1024.0, 5 / 1024.0), (-4 * 64, 5 * 64)), 600, options);
        Assert.Equal(plain.Calls.Select(call => call.X[0]), scaled.Calls.Select(call => call.X[0] * 1024));
    }

    [Fact]
    public void It_finds_an_optimum_beside_failed_points()
    {
        var result = Contract.Checked(Model, x => x[0] < 0 ? double.NaN : Sphere(x), Problem.Box(3, -4, 5), 3000);
        Assert.InRange(result.Value, 0, 1e-6);
    }

    [Fact]
    public void It_finds_the_optimum_of_a_small_feasible_region()
    {
        var ball = Constraint.Inequality("ball", x => Sum(x, (value, _) => (value - 3) * (value - 3)) - 0.01);
        var problem = new Problem(Problem.Box(3, -10, 10).Variables) { Constraints = [ball] };
        var result = Optimizer.Minimize(x => x[0], problem, 6000, new Options { Algorithm = Model, Seed = 1 });
        Assert.True(result.IsFeasible);
        Assert.Equal(2.9, result.Value, 1e-4);
    }

    [Fact]
    public void A_seed_fixes_the_points() => Contract.SeedFixesThePoints(Model, 1000);

    [Fact]
    public void A_generation_allocates_nothing()
    {
        var allocated = new List<long>(2000);
        Optimizer.Minimize(x =>
        {
            allocated.Add(GC.GetAllocatedBytesForCurrentThread());
            return Rosenbrock(x);
        }, Problem.Box(10, -4, 5), 2000, new Options { Algorithm = Model, Seed = 1, Remember = false });
        Assert.Equal(allocated[500], allocated[1900]);
    }

    [Theory]
    [InlineData(50, false)]
    [InlineData(51, true)]
    public void Beyond_its_limit_it_is_the_density_and_says_so(int n, bool isBeyond)
    {
        var notes = new List<string>();
        List<string> Points(Recipe recipe) => Recorder.Run(
            Sphere, Problem.Box(n, -4, 5), 200, new Options { Algorithm = recipe, Seed = 1, OnNote = notes.Add })
            .Recorder.Points;
        Assert.Equal(isBeyond, Points(Model).SequenceEqual(Points(Density)));
        Assert.Equal(isBeyond, notes.Exists(note => note.Contains("up to 50 variables")));
    }

    private OperatorSelector Selector()
    {
        var recipe = Recipe.Parse("""
            module = "mixture"
            execution = "model"
            member = [
              { module = "operator" }, { module = "operator", operator = 2 }, { module = "operator", operator = 3 },
            ]
            """);
        var selector = ModelSelector.Of(recipe.Settings, _fixture.Population);
        selector.BeginGeneration();
        return selector;
    }

    private double Proposal(OperatorSelector selector) => _fixture.Row(row => selector.Propose(0, 0, row))[0];
}
