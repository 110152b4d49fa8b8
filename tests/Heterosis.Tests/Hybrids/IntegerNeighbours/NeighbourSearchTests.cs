using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Hybrids.IntegerNeighbours;

public sealed class NeighbourSearchTests
{
    private static Recipe With(string member) =>
        Recipe.Parse($"module = 'neighbours'\n[[member]]\nmodule = '{member}'");

    // At any other integer, the old real is a hundred times worse than what the step gains.
    [Theory]
    [InlineData("nelder-mead")]
    [InlineData("quasi-newton")]
    public void It_follows_a_valley_that_no_change_of_one_variable_descends(string member)
    {
        static double Valley(ReadOnlySpan<double> x) => 1000 * Math.Pow(x[1] - x[0], 2) + Math.Abs(x[0] - 17);
        var problem = new Problem(new(0, 20) { IsInteger = true }, (0, 20));
        var result = Optimizer.Minimize(Valley, problem, 2000, new() { Algorithm = With(member), Start = [2, 2] });
        Assert.Equal(17, result.X[0]);
        Assert.InRange(result.Value, 0, 1e-2);
    }

    [Fact]
    public void Its_strides_cross_100_000_levels_in_1000_evaluations()
    {
        var problem = new Problem(Enumerable.Repeat(new Variable(0, 100_000) { IsInteger = true }, 2));
        var options = new Options { Algorithm = With("random"), Start = [99_000, 5], Seed = 1 };
        var result = Optimizer.Minimize(x => Sphere([x[0] - 1234, x[1] - 77_777]), problem, 1000, options);
        Assert.Equal([1234, 77_777], result.X);
    }

    // The truth comes from trying all 65,536 packings.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_finds_the_best_packing_of_a_knapsack_whose_weight_is_costly(int seed)
    {
        const int Items = 16;
        var random = new Random(seed);
        var weights = Enumerable.Range(0, Items).Select(_ => (double)random.Next(10, 60)).ToArray();
        var gains = Array.ConvertAll(weights, weight => weight + random.Next(0, 40));
        double Total(double[] of, int set) => of.Where((_, item) => (set >> item & 1) == 1).Sum();
        var sets = Enumerable.Range(0, 1 << Items);
        var best = sets.Where(set => Total(weights, set) <= 200).Max(set => Total(gains, set));

        var problem = new Problem(Enumerable.Repeat(new Variable(0, 1) { IsInteger = true }, Items))
        {
            Constraints = [Constraint.Inequality("weight")],
        };
        var result = Optimizer.Minimize((x, constraints) =>
        {
            constraints[0] = Sum(x, (taken, item) => taken * weights[item]) - 200;
            return Sum(x, (taken, item) => taken * gains[item]);
        }, problem, 100 * Items, new() { Algorithm = With("random"), Maximize = true, Seed = seed });
        Assert.Equal(best, result.Value);
    }

    [Fact]
    public void It_tries_each_choice_with_its_own_best_real()
    {
        double[] places = [0.1, 0.9, 0.5, 0.3], depths = [3, 1, 2, 4];
        double Wells(ReadOnlySpan<double> x) => 1000 * Math.Pow(x[1] - places[(int)x[0]], 2) + depths[(int)x[0]];
        var problem = new Problem(new Variable(["a", "b", "c", "d"]), (0, 1));
        var options = new Options { Algorithm = With("nelder-mead"), Start = [0, 0.1] };
        var result = Optimizer.Minimize(Wells, problem, 400, options);
        Assert.Equal([1, 0.9], result.X, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void Without_discrete_variables_it_is_its_member()
    {
        var options = new Options { Algorithm = With("cmaes"), Seed = 1 };
        var box = Problem.Box(3, -4, 5);
        Assert.Equal(
            Recorder.Run(Rastrigin, box, 300, options with { Algorithm = Recipe.Parse("module = 'cmaes'") }).Result.X,
            Recorder.Run(Rastrigin, box, 300, options).Result.X);
    }
}
