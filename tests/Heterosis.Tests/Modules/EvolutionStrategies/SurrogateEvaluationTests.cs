using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Search;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Modules.EvolutionStrategies.Convergence;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

public sealed class SurrogateEvaluationTests
{
    private static readonly Options Lq = new() { Algorithm = "lq-cmaes", Seed = 1 };

    // The counts are the medians of pycma 4.0's lq-CMA-ES, from the same starts.
    [Fact]
    public void It_needs_about_as_many_evaluations_as_pycma()
    {
        double Ratio(Func<ReadOnlySpan<double>, double> function, double[] start, int pycma) =>
            MedianEvaluations(function, Problem.Box(start.Length, -5, 5), 2 * pycma, Lq with { Start = start }) / pycma;
        double[] ratios =
        [
            Ratio(ShiftedSphere, All(10, -2), 32), Ratio(ReflectedEllipsoid, All(10, -2), 100),
            Ratio(Rosenbrock, [-1.2, 1], 183), Ratio(Rosenbrock, All(10, 0), 1562),
        ];
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 2));
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 1.3);
    }

    [Fact]
    public void Neither_origins_nor_units_change_the_points()
    {
        double[] units = [1e-6, 1, 1e9];
        double[] Standard(ReadOnlySpan<double> x) => [.. x.ToArray().Select((value, j) => value / units[j] - 1000)];
        var moved = new Problem(units.Select(unit => new Variable(995 * unit, 1005 * unit)));
        var (plain, _) = Recorder.Run(Rosenbrock, Problem.Box(3, -5, 5), 60, Lq);
        var (changed, _) = Recorder.Run(x => 1e-9 * (Rosenbrock(Standard(x)) - 500), moved, 60, Lq);
        Assert.Equal(
            plain.Calls.SelectMany(call => call.X), changed.Calls.SelectMany(call => Standard(call.X)),
            (a, b) => Math.Abs(a - b) < 1e-5);
    }

    // Alone it needs 98 points before its model has products.
    [Fact]
    public void It_starts_its_model_from_known_points()
    {
        var recipe = Recipe.Parse("""
            module = "phases"
            [[member]]
            module = "random"
            share = 0.5
            [[member]]
            preset = "lq-cmaes"
            """);
        var count = MedianEvaluations(ReflectedEllipsoid, Problem.Box(10, -5, 5), 400, new() { Algorithm = recipe });
        Assert.InRange(count, 201, 230);
    }

    [Fact]
    public void Every_batch_is_a_multiple_of_the_workers()
    {
        List<int> sizes = [];
        Optimizer.MinimizeBatch((points, values) =>
        {
            sizes.Add(values.Length);
            for (var i = 0; i < values.Length; i++) values[i] = Rosenbrock(points.Slice(10 * i, 10));
        }, Problem.Box(10, -5, 5), 400, Lq with { LeastBatch = 4 });
        Assert.All(sizes, size => Assert.Equal(0, size % 4));
        Assert.Contains(4, sizes);
    }

    [Theory]
    [InlineData("covariance=diagonal"), InlineData("covariance=decoded"), InlineData("covariance=full-then-diagonal")]
    [InlineData("covariance=limited-memory"), InlineData("mirrored=true"), InlineData("bounds=clip")]
    [InlineData("convergence=exponents"), InlineData("weights=equal"), InlineData("population=80", "shrink=4")]
    [InlineData("first_mean=centroid")]
    public void With_other_options_30_variables_need_little_more_than_the_82_points_of_a_model_without_products(
        params string[] settings)
    {
        var options = new Options { Algorithm = Recipe.Preset("lq-cmaes").With(settings) };
        Assert.InRange(MedianEvaluations(ShiftedSphere, Problem.Box(30, -5, 5), 400, options), 82, 200);
    }

    [Fact]
    public void Other_modules_see_only_true_results()
    {
        var context = new PopulationFixture([[0, 0, 0]]).Context;
        var module = CmaEs.Alternative.Value.Make(PopulationFixture.Of("cmaes", "surrogate=linear-quadratic"), context);
        List<int> counts = [];
        foreach (var batch in module.Search().Take(200))
        {
            for (var k = 0; k < batch.Count; k++) batch.Fitness[k] = new Fitness(Rosenbrock(batch.Points.Unpadded(k)));
            if (batch.Paused is null) continue;
            counts.Add(module.Points.Count);
            foreach (var point in module.Points.BestFirst(context.Ranking))
                Assert.Equal(Rosenbrock(point.Point.AsSpan(0, 3)), point.Fitness.Value);
        }

        Assert.Contains(1, counts);
    }

    [Fact]
    public void It_converges_to_the_edge_of_a_region_where_evaluations_fail()
    {
        static double Cut(ReadOnlySpan<double> x) => x[0] > 0 ? double.NaN : ShiftedSphere(x) - 1;
        Assert.InRange(MedianEvaluations(Cut, Problem.Box(3, -5, 5), 3000, Lq with { Target = 1e-6 }), 1, 3000);
    }

    [Fact]
    public void It_saves_evaluations_under_a_hard_constraint()
    {
        var problem = new Problem(Problem.Box(5, -5, 5).Variables)
        {
            Constraints = [Constraint.Inequality("left", x => x[0]).CheckedFirst(hard: true)],
        };
        double Count(string preset) =>
            MedianEvaluations(ShiftedSphere, problem, 5000, new() { Algorithm = preset, Target = 1 + 1e-6 });
        Assert.InRange(Count("lq-cmaes"), 1, Count("cmaes") / 2);
    }

    [Theory, InlineData(101, false, "up to 100 variables"), InlineData(3, true, "lagrangian")]
    public void Where_it_cannot_rank_the_search_is_plain_and_a_note_says_why(int n, bool isConstrained, string cause)
    {
        var problem = new Problem(Problem.Box(n, -5, 5).Variables)
        {
            Constraints = isConstrained ? [Constraint.Inequality("left", x => x[0])] : [],
        };
        var recipe = Recipe.Preset("cmaes").With("surrogate=linear-quadratic");
        var (plain, _) = Recorder.Run(ShiftedSphere, problem, 100, new() { Algorithm = "cmaes", Seed = 1 });
        var (asked, result) = Recorder.Run(ShiftedSphere, problem, 100, new() { Algorithm = recipe, Seed = 1 });
        Assert.Equal(plain.Points, asked.Points);
        Assert.Contains(result.Notes, note => note.Contains(cause));
    }

    [Fact]
    public void The_full_model_with_constraints_allocates_nothing() => AssertNoAllocation(
        "lq-cmaes",
        new Problem(Problem.Box(6, -5, 5).Variables) { Constraints = [Constraint.Inequality("c", x => 1 - x[0])] });

    private static double[] All(int n, double value) => [.. Enumerable.Repeat(value, n)];

    private static double ShiftedSphere(ReadOnlySpan<double> x) => Sum(x, (value, _) => (value - 1) * (value - 1));

    // x - 1 is reflected in the plane normal to (1, ..., 10), whose squared length is 385.
    private static double ReflectedEllipsoid(ReadOnlySpan<double> x)
    {
        var along = Sum(x, (value, j) => (j + 1) * (value - 1)) / 385;
        return Ellipsoid([.. x.ToArray().Select((value, j) => value - 1 - 2 * along * (j + 1))]);
    }
}
