using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.SequentialQuadratic;

public sealed class SqpTests
{
    private static readonly Recipe Once = Recipe.Preset("sqp").With("multistart=false");
    private static readonly Constraint Ball = Constraint.Inequality("ball", x => Sphere(x) - 1);

    // The least value of Slope in the unit ball of five variables.
    private static readonly double LeastInBall = -Math.Sqrt(55);

    [Fact]
    public void It_needs_about_as_few_evaluations_as_SLSQP_without_constraints()
    {
        static double Reflected(ReadOnlySpan<double> x)
        {
            var along = 2 * Sum(x, (value, j) => (j + 1) * (value - 1)) / 385;
            return Sum(x, (value, j) => Math.Pow(10, 6 * j / 9.0) * Math.Pow(value - 1 - along * (j + 1), 2));
        }

        // The counts are the better of SciPy's SLSQP and a textbook SQP, to a value of 1e-8.
        (Func<ReadOnlySpan<double>, double> Function, double[] Start, double Peer)[] cases =
        [
            (x => Sum(x, (value, _) => (value - 1) * (value - 1)), All(10, -2), 13),
            (Reflected, All(10, -2), 753), (Rosenbrock, [-1.2, 1], 108), (Rosenbrock, All(10, 0), 690),
        ];
        var ratios = cases.Select(one => Recorder.EvaluationsToTarget(
            one.Function, Problem.Box(one.Start.Length, -5, 5), 3000, From(one.Start)) / one.Peer).ToList();
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 2));
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 1.3);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e160, 1e-170)]
    [InlineData(1e-170, 1e6)]
    public void It_ends_soon_and_exactly_feasible_in_any_units(double objectiveUnit, double constraintUnit)
    {
        var problem = Constrained(5, -5, 5, Constraint.Inequality("ball", x => constraintUnit * (Sphere(x) - 1)));
        for (var seed = 1; seed <= 10; seed++)
        {
            var result = Optimizer.Minimize(x => objectiveUnit * Slope(x), problem, 5000, Seeded(seed));
            Assert.Equal(StopReason.Converged, result.Stop);
            Assert.True(result.IsFeasible);
            Assert.Equal(LeastInBall, result.Value / objectiveUnit, 1e-9);
            Assert.InRange(result.Evaluations, 1, 250);
        }
    }

    [Fact]
    public void It_uses_the_whole_tolerance_of_an_equality()
    {
        var problem = Constrained(5, -5, 5, Constraint.Equality("sphere", x => Sphere(x) - 1, tolerance: 0.01));
        var result = Optimizer.Minimize(Slope, problem, 1000, Seeded(1));
        Assert.True(result.IsFeasible);
        Assert.Equal(LeastInBall * Math.Sqrt(1.01), result.Value, 1e-9);
    }

    [Fact]
    public void It_gives_up_soon_where_the_constraints_conflict()
    {
        var problem = Constrained(5, -5, 5, Ball, Constraint.Inequality("far", x => 2 - x[0]));
        var result = Optimizer.Minimize(Slope, problem, 5000, Seeded(1));
        Assert.False(result.IsFeasible);
        Assert.InRange(result.Evaluations, 1, 300);
    }

    // At the optimum every inner variable is blocked in both directions.
    [Fact]
    public void It_takes_differences_in_a_corner_of_hard_constraints()
    {
        var order = Enumerable.Range(1, 5)
            .Select(j => Constraint.Inequality($"order{j}", x => x[j - 1] - x[j]).CheckedFirst(hard: true));
        var (recorder, result) = Recorder.Run(
            x => Sum(x, (value, j) => Math.Cosh(value + 0.3 * j)), Constrained(6, -5, 5, [.. order]), 600, Seeded(1));
        Assert.All(recorder.Calls, call => Assert.Equal(call.X.Order(), call.X));
        Assert.Equal(2 * (Math.Cosh(0.15) + Math.Cosh(0.45) + Math.Cosh(0.75)), result.Value, 1e-9);
    }

    [Theory]
    [InlineData("hard")]
    [InlineData("hard equality")]
    [InlineData("cheap")]
    [InlineData("costly")]
    public void It_follows_a_curved_constraint_beyond_which_there_is_no_value(string kind)
    {
        var constraint = kind switch
        {
            "hard equality" => Constraint.Equality("sphere", x => Sphere(x) - 1).CheckedFirst(hard: true),
            "costly" => Ball,
            _ => Ball.CheckedFirst(hard: kind == "hard"),
        };
        var limit = kind == "hard equality" ? 1 + 2e-6 : 1;
        var options = kind == "costly" ? From(All(5, 0.1)) : Seeded(1);
        var result = Optimizer.Minimize(
            x => Sphere(x) > limit ? double.NaN : Slope(x), Constrained(5, -5, 5, constraint), 250, options);
        Assert.True(result.IsFeasible);
        Assert.Equal(LeastInBall, result.Value, 1e-4);
    }

    [Theory]
    [InlineData(1e2)]
    [InlineData(4e5)]
    [InlineData(1e9)]
    public void It_keeps_a_good_start_in_a_wide_box(double bound)
    {
        var start = From([0.5, 0.6, 0.4, 0.7, 0.3]);
        Assert.InRange(Optimizer.Minimize(Rosenbrock, Problem.Box(5, -bound, bound), 500, start).Value, 0, 1e-6);
        var constrained = Optimizer.Minimize(Slope, Constrained(5, -bound, bound, Ball), 500, start);
        Assert.True(constrained.IsFeasible);
        Assert.Equal(LeastInBall, constrained.Value, 1e-4);
    }

    [Fact]
    public void It_reaches_a_distant_minimum_without_bounds()
    {
        var problem = new Problem(Enumerable.Repeat(new Variable(double.NegativeInfinity, double.PositiveInfinity)
        {
            Start = 1,
        }, 4));
        var result = Optimizer.Minimize(
            x => Sphere([x[0] - 1e4, x[0] + x[1], x[2] + 300, x[3] - x[2]]), problem, 2000, Seeded(1));
        Assert.InRange(result.Value, 0, 1e-6);
    }

    [Theory]
    [InlineData("printed")]
    [InlineData("single")]
    [InlineData("formula")]
    [InlineData("constraint alone")]
    public void It_reaches_the_precision_of_rounded_outputs(string kind)
    {
        double Output(double value) => kind switch
        {
            "single" => (float)value,
            "formula" => Math.Pow(Printed(Math.Cbrt(value), 6), 3),
            _ => Printed(value, 6),
        };

        var problem = Constrained(5, -5, 5, Constraint.Inequality("ball", x => Output(Sphere(x) + 2) - 3));
        for (var seed = 1; seed <= 10; seed++)
        {
            var result = Optimizer.Minimize(
                x => kind == "constraint alone" ? Slope(x) : Output(Slope(x)), problem, 500, Seeded(seed));
            Assert.True(result.IsFeasible);
            Assert.Equal(LeastInBall, result.Value, 1e-3);
        }
    }

    [Fact]
    public void It_holds_integers_and_categories_and_is_brief_from_a_good_start()
    {
        var problem = new Problem((-5, 5), new(-9, 9) { IsInteger = true }, (-5, 5), new(["a", "b", "c"]))
        {
            Constraints =
            [
                Constraint.Inequality("sum", x => x[1] - x[0] - x[2]), Constraint.Inequality("few", x => x[1] - 5),
            ],
        };
        var (recorder, result) = Recorder.Run(
            x => x[0] * x[0] + 2 * x[2] * x[2] + x[3], problem, 1000, From([1.5, 3, 0.5, 1]));
        Assert.All(recorder.Calls, call => Assert.Equal((3, 1), (call.X[1], call.X[3])));
        Assert.Equal(7, result.Value, 1e-10);
        Assert.InRange(result.Evaluations, 1, 40);
    }

    [Fact]
    public void More_workers_shorten_the_search()
    {
        List<int> Batches(int workers)
        {
            List<int> sizes = [];
            var options = From(All(6, 0)) with { LeastBatch = workers, Target = 1e-8, Remember = false };
            var result = Optimizer.MinimizeBatch((points, values) =>
            {
                sizes.Add(values.Length);
                for (var row = 0; row < values.Length; row++) values[row] = Rosenbrock(points.Slice(6 * row, 6));
            }, Problem.Box(6, -5, 5), 5000, options);
            Assert.Equal(StopReason.Target, result.Stop);
            return sizes;
        }

        var parallel = Batches(16);
        Assert.All(parallel.Skip(1), size => Assert.Equal(16, size));
        Assert.InRange(parallel.Count, 1, Batches(1).Count - 1);
    }

    [Fact]
    public void Beyond_its_limit_another_module_searches()
    {
        List<string> notes = [];
        var result = Optimizer.Minimize(Sphere, Problem.Box(201, -4, 5), 2000, Seeded(1) with { OnNote = notes.Add });
        Assert.Contains(notes, note => note.Contains("quasi-newton", StringComparison.Ordinal));
        Assert.InRange(result.Value, 0, 1e-6);
    }

    private static double Slope(ReadOnlySpan<double> x) => Sum(x, (value, j) => (j + 1) * value);

    private static double[] All(int n, double value) => [.. Enumerable.Repeat(value, n)];

    private static Options Seeded(int seed) => new() { Algorithm = Once, Seed = seed };

    private static Options From(double[] start) => Seeded(1) with { Start = start };

    private static Problem Constrained(int n, double min, double max, params Constraint[] constraints) =>
        new(Problem.Box(n, min, max).Variables) { Constraints = constraints };
}
