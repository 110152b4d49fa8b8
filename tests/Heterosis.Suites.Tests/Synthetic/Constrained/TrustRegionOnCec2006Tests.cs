using System.Globalization;
using Heterosis.Suites.Data;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Tests.Synthetic.Constrained;

public sealed class TrustRegionOnCec2006Tests
{
    private static readonly Recipe OneRun = Recipe.Parse("module = 'trust-region'");

    // The counts are COBYQA's, with its outputs scaled or not, whichever is better.
    [Fact]
    public void From_the_centre_it_needs_about_as_few_evaluations_as_COBYQA()
    {
        var hockSchittkowski71 = new Problem(Problem.Box(4, 1, 5).Variables)
        {
            Constraints = [Constraint.Inequality("product"), Constraint.Equality("squares")],
        };
        static double Evaluate71(ReadOnlySpan<double> x, Span<double> constraints)
        {
            constraints[0] = 25 - x[0] * x[1] * x[2] * x[3];
            constraints[1] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3] - 40;
            return x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2];
        }

        double[] ratios =
        [
            Needed(6) / 50, Needed(7) / 46, Needed(9) / 150, Needed(10) / 212,
            Needed(Evaluate71, hockSchittkowski71, 17.0140173) / 61,
        ];
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 2));
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 1.3);
    }

    [Theory, InlineData(4), InlineData(5), InlineData(7), InlineData(9), InlineData(10), InlineData(16)]
    public void With_six_digits_a_run_ends_by_itself_within_100_n_and_near_the_optimum(int number)
    {
        var benchmark = Load(number);
        var result = Optimizer.Minimize((x, constraints) =>
        {
            var value = benchmark.EvaluateWithConstraints(x, constraints);
            foreach (ref var constraint in constraints) constraint = Printed(constraint);
            return Printed(value);
        }, benchmark.Problem, 100 * benchmark.Dimension, new() { Algorithm = OneRun, Seed = 1 });
        Assert.Equal((true, StopReason.Converged), (result.IsFeasible, result.Stop));
        Assert.Equal(1, result.Value / benchmark.OptimumValue!.Value, 1e-4);
    }

    private static double Printed(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Benchmark Load(int number) => Benchmark.Load(new ProblemId("cec2006", number), 1, new DataFolders());

    private static double Needed(int number)
    {
        var benchmark = Load(number);
        return Needed(benchmark.EvaluateWithConstraints, benchmark.Problem, benchmark.OptimumValue!.Value);
    }

    private static double Needed(ConstrainedObjective objective, Problem problem, double least)
    {
        var options = new Options
        {
            Algorithm = OneRun,
            Seed = 1,
            Start = [.. problem.Variables.Select(variable => (variable.Min + variable.Max) / 2)],
            Target = least + 1e-6 * Math.Abs(least),
        };
        var result = Optimizer.Minimize(objective, problem, 1000, options);
        return result.Stop == StopReason.Target ? result.Evaluations : double.PositiveInfinity;
    }
}
