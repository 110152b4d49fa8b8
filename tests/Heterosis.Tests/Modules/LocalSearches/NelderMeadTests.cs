using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.LocalSearches;

public sealed class NelderMeadTests
{
    private static readonly Recipe Once = Recipe.Parse("module = 'nelder-mead'");

    // Worked by hand. The edges are 2 long, and in two variables the coefficients are 1, 2 and 1/2.
    [Fact]
    public void It_reflects_expands_and_contracts_as_defined()
    {
        var options = new Options { Algorithm = Once.With("simplex_size=0.0625"), Start = [4, 4], Remember = false };
        var (recorder, _) = Recorder.Run(x => x[0] * x[0] + 2 * x[1] * x[1], Problem.Box(2, -16, 16), 100, options);
        string[] expected =
        [
            "4 4", "6 4", "4 6", // 48, 68 and 88
            "6 2", "7 0", // the reflection has 44, and its expansion 49
            "4 2", "3 1", // 24, and the expansion has 11
            "5 -1", // 27 is not the best, but beats the second worst
            "2 -2", // 12, likewise
            "0 0", "-2.5 0.5", // 0, and its expansion is worse
            "1 3", "1.75 -0.75", // 19 beats no vertex, so the contraction is inside
            "-1.25 -1.75", "-0.1875 -1.0625", // 7.7 beats only the worst, so it is outside
        ];
        Assert.Equal(expected, recorder.Points[..expected.Length]);
    }

    // A convex quartic, of the kind with which Gao and Han motivate their coefficients.
    [Fact]
    public void It_solves_a_quartic_in_20_variables()
    {
        static double Quartic(ReadOnlySpan<double> x)
        {
            double diagonal = 0, tail = 0, coupled = 0;
            for (var i = x.Length - 1; i >= 0; i--)
            {
                diagonal += Math.Pow(1.05, i + 1) * x[i] * x[i];
                tail += x[i];
                coupled += tail * tail;
            }

            return diagonal + 1e-4 * coupled * coupled;
        }

        var options = new Options { Algorithm = Once, Start = [.. Enumerable.Repeat(1.0, 20)] };
        Assert.InRange(Recorder.EvaluationsToTarget(Quartic, Problem.Box(20, -5, 5), 20_000, options), 1, 5000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_simplex_that_a_bound_has_flattened_still_finds_a_minimum_just_inside(int seed)
    {
        static double Bowl(ReadOnlySpan<double> x) => Sphere([x[0] - 0.99, x[1] - 2, x[2] - 0.01, x[3] - 0.98]);
        var result = Optimizer.Minimize(Bowl, Problem.Box(4, 0, 1), 10_000, new() { Algorithm = Once, Seed = seed });
        Assert.Equal(StopReason.Converged, result.Stop);
        Assert.Equal([0.99, 1, 0.01, 0.98], result.X, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void With_four_workers_it_takes_the_same_steps_in_fewer_batches()
    {
        var options = new Options { Algorithm = Once, Start = [-1.2, 1, 0, 0], Remember = false };
        var (serial, _) = Recorder.Run(Rosenbrock, Problem.Box(4, -5, 5), 200, options);
        var (parallel, _) = Recorder.Run(Rosenbrock, Problem.Box(4, -5, 5), 801, options with { LeastBatch = 4 });
        Assert.Subset(parallel.Points.ToHashSet(), serial.Points.ToHashSet());
    }
}
