using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.LocalSearches;

public sealed class QuasiNewtonTests
{
    private static readonly Recipe QuasiNewton = Recipe.Parse("module = 'quasi-newton'");

    [Theory]
    [InlineData("diagonal")]
    [InlineData("last")]
    [InlineData("first")]
    public void It_solves_an_ill_conditioned_bowl_in_a_fraction_of_the_evaluations_of_CMA_ES(string scaling)
    {
        var bowl = Rotated(Ellipsoid, 10);
        var box = Problem.Box(10, -4, 6);
        double Needed(Recipe recipe) => Enumerable.Range(1, 5)
            .Select(seed => Recorder.EvaluationsToTarget(bowl, box, 20_000, new() { Algorithm = recipe, Seed = seed }))
            .Median();
        Assert.InRange(Needed(QuasiNewton.With($"scaling={scaling}")), 1, Needed("cmaes") / 3);
    }

    [Fact]
    public void It_lands_exactly_on_the_bounds_that_hold_the_minimum()
    {
        var result = Contract.Checked(
            QuasiNewton, x => Sphere([x[0] - 3, x[1] + 3, x[2] - 0.25 * x[0]]), Problem.Box(3, -1, 1));
        Assert.Equal((1, -1, StopReason.Converged), (result.X[0], result.X[1], result.Stop));
        Assert.Equal(0.25, result.X[2], 1e-6);
    }

    [Theory]
    [InlineData(531)]
    [InlineData(-565)]
    public void The_unit_of_the_objective_does_not_change_the_points(int exponent)
    {
        List<string> Points(int power) => Recorder.Run(
            x => Math.ScaleB(Rosenbrock(x), power), Problem.Box(4, -4, 6), 300,
            new() { Algorithm = QuasiNewton, Seed = 1 }).Recorder.Points;
        Assert.Equal(Points(0), Points(exponent));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Math.PI)]
    public void Fitted_differences_reach_the_precision_of_a_printed_value_or_of_a_formula_of_it(double factor)
    {
        double Error(Recipe recipe) => Enumerable.Range(1, 9).Select(seed => Optimizer.Minimize(
            x => factor * Printed(100 + Rosenbrock(x), 6), Problem.Box(3, -2, 2), 600,
            new() { Algorithm = recipe, Seed = seed }).Value / factor - 100).Median();
        var fitted = Error(QuasiNewton.With("fit_difference=true"));
        Assert.InRange(fitted, -1e-9, Math.Min(0.01, Error(QuasiNewton) / 10));
    }

    [Fact]
    public void Wider_differences_see_past_the_steps_of_a_rounded_value()
    {
        static double Printed(ReadOnlySpan<double> x) => Math.Round(Sphere(x), 5);
        var box = Problem.Box(4, -4, 6);
        Assert.InRange(Contract.Checked(QuasiNewton.With("widest_difference=1e-8"), Printed, box).Value, 1, 200);
        Assert.InRange(Contract.Checked(QuasiNewton, Printed, box).Value, 0, 1e-4);
    }

    [Fact]
    public void The_ravine_method_follows_a_curved_valley_along_which_plain_steps_crawl()
    {
        static double Valley(ReadOnlySpan<double> x) =>
            1e9 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(x[0] - 1.5, 2);
        double Found(Recipe recipe) => Enumerable.Range(1, 5)
            .Select(seed => new Options { Algorithm = recipe, Start = [-1.5, 2], Seed = seed })
            .Select(options => Optimizer.Minimize(Valley, new((-2, 2), (-1, 4)), 6000, options).Value).Median();
        Assert.InRange(Found(QuasiNewton.With("restart=ravine", "first_length=0.002")), 0, Found(QuasiNewton) / 100);
    }

    [Fact]
    public void Basin_hopping_crosses_a_funnel_that_fresh_starts_do_not()
    {
        var hopping = QuasiNewton.With("restart=hopping", "abandon=0.03");
        var box = Problem.Box(8, -4, 6);
        double Found(Recipe recipe) => Enumerable.Range(1, 5)
            .Select(seed => Optimizer.Minimize(Rastrigin, box, 20_000, new() { Algorithm = recipe, Seed = seed }).Value)
            .Median();
        Assert.InRange(Found(hopping), 0, Found(hopping.With("hop_fresh=1")) / 2);
    }
}
