using System.Globalization;

namespace Heterosis.Suites.Tests.Synthetic.Constrained;

/// <summary>What the manual says of <c>sqp</c> on published problems with constraints.</summary>
public sealed class SqpOnCec2006Tests
{
    // The counts are the best of SciPy's SLSQP, with and without scaled outputs, and a textbook SQP.
    [Fact]
    public void From_the_centre_it_needs_about_as_few_evaluations_as_SLSQP()
    {
        var hockSchittkowski71 = new Problem(Problem.Box(4, 1, 5).Variables)
        {
            Constraints = [Constraint.Inequality("product"), Constraint.Equality("sphere")],
        };
        static double Objective(ReadOnlySpan<double> x, Span<double> constraints)
        {
            constraints[0] = 25 - x[0] * x[1] * x[2] * x[3];
            constraints[1] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3] - 40;
            return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2];
        }

        List<double> ratios = [Needed(Objective, hockSchittkowski71, 17.0140173) / 36];
        foreach (var (number, peer) in new[] { (6, 31), (7, 121), (9, 115), (10, 108) })
        {
            var benchmark = Load(number);
            var best = benchmark.OptimumValue!.Value;
            ratios.Add(Needed(benchmark.EvaluateWithConstraints, benchmark.Problem, best) / peer);
        }

        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 2));
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 1.3);
    }

    [Theory]
    [InlineData(50, false, 0.65)]
    [InlineData(500, false, 0.9)]
    [InlineData(500, true, 0.75)]
    public void With_restarts_it_solves_most_of_the_suite(int perVariable, bool isRounded, double leastShare)
    {
        var culture = CultureInfo.InvariantCulture;
        double Output(double value) => isRounded ? double.Parse(value.ToString("E5", culture), culture) : value;

        bool Solves(Benchmark benchmark, int seed)
        {
            var best = benchmark.OptimumValue!.Value;
            var target = best + (isRounded ? 1e-3 * Math.Abs(best) : 1e-4);
            var options = new Options { Algorithm = "sqp", Seed = seed, Target = target };
            var result = Optimizer.Minimize((x, constraints) =>
            {
                var value = benchmark.EvaluateWithConstraints(x, constraints);
                foreach (ref var constraint in constraints) constraint = Output(constraint);
                return Output(value);
            }, benchmark.Problem, perVariable * benchmark.Dimension, options);
            return result.IsFeasible && result.Value <= target;
        }

        // No feasible point of g20 is known.
        var solved = Enumerable.Range(1, 24).Where(number => number != 20).Select(Load)
            .SelectMany(benchmark => Enumerable.Range(1, 3).Select(seed => Solves(benchmark, seed) ? 1 : 0));
        Assert.InRange(solved.Average(), leastShare, 1);
    }

    private static Benchmark Load(int number) => Benchmark.Load(ProblemIdParser.Parse($"cec2006/{number}"), 1, new());

    // The evaluations until the relative error and each violation are at most 1e-6.
    private static double Needed(ConstrainedObjective objective, Problem problem, double best)
    {
        var calls = 0;
        var needed = double.PositiveInfinity;
        double[] centre = [.. problem.Variables.Select(variable => (variable.Min + variable.Max) / 2)];
        Optimizer.Minimize((x, constraints) =>
        {
            var value = objective(x, constraints);
            calls++;
            var isClose = Math.Abs(value / best - 1) <= 1e-6;
            for (var k = 0; k < constraints.Length; k++)
            {
                var isEquality = problem.Constraints[k].Tolerance is not null;
                isClose &= (isEquality ? Math.Abs(constraints[k]) : constraints[k]) <= 1e-6;
            }

            if (isClose) needed = Math.Min(needed, calls);
            return value;
        }, problem, 500, new() { Algorithm = "sqp", Seed = 1, Start = centre });
        return needed;
    }
}
