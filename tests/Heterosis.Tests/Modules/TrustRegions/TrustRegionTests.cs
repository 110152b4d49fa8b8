using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;
using Objective = System.Func<System.ReadOnlySpan<double>, double>;

namespace Heterosis.Tests.Modules.TrustRegions;

public sealed class TrustRegionTests
{
    private static readonly Recipe OneRun = Recipe.Parse("module = 'trust-region'");

    // The counts are the least of those of COBYQA, BOBYQA and Py-BOBYQA.
    [Fact]
    public void It_needs_about_as_few_evaluations_as_the_best_peer()
    {
        static double Reflected(ReadOnlySpan<double> x)
        {
            var along = Sum(x, (value, j) => (j + 1) * (value - 1)) / 385;
            return Ellipsoid([.. x.ToArray().Select((value, j) => value - 1 - 2 * along * (j + 1))]);
        }

        double[] ratios =
        [
            Needed(OneRun, x => SquaresAbout(x, 1), All(10, -2)) / 24,
            Needed(OneRun, Reflected, All(10, -2)) / 3376,
            Needed(OneRun, Rosenbrock, [-1.2, 1]) / 147,
            Needed(OneRun, Rosenbrock, All(10, 0)) / 688,
        ];
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 2));
        Assert.InRange(Math.Exp(ratios.Average(Math.Log)), 0, 1.3);
    }

    [Fact]
    public void The_metric_and_the_larger_set_each_save_evaluations_on_an_ill_conditioned_bowl()
    {
        var bowl = Rotated(Ellipsoid, 6);
        double Median(params string[] changes) =>
            Enumerable.Range(1, 5).Select(k => Needed(OneRun.With(changes), bowl, All(6, 0.7 * k))).Median();
        var plain = Median("metric_rate=0", "model_points=13");
        Assert.InRange(Median("model_points=13"), 1, plain / 1.5);
        Assert.InRange(Median("metric_rate=0"), 1, plain / 1.5);
    }

    [Fact]
    public void It_lands_exactly_on_the_bounds_that_hold_the_minimum()
    {
        var result = Contract.Checked(
            OneRun, x => Sphere([x[0] - 3, x[1] + 3, x[2] - 0.25 * x[0]]), Problem.Box(3, -1, 1));
        Assert.Equal((1, -1, StopReason.Converged), (result.X[0], result.X[1], result.Stop));
        Assert.Equal(0.25, result.X[2], 1e-6);
    }

    [Fact]
    public void The_units_of_the_values_and_of_the_variables_change_no_point()
    {
        static List<double> Points(double valueUnit, double unit)
        {
            var (recorder, _) = Recorder.Run(
                x => valueUnit * Rosenbrock([x[0] / unit, x[1], x[2]]), new((-2 * unit, 3 * unit), (-2, 3), (-2, 3)),
                150, new() { Algorithm = OneRun, Seed = 1 });
            return recorder.Calls.ConvertAll(call => call.X[0] / unit);
        }

        Assert.Equal(Points(1, 1), Points(Math.ScaleB(1, -70), Math.ScaleB(1, 30)));
    }

    // Numbers from 64 to 128 are equally spaced, so this shift changes no rounding.
    [Fact]
    public void The_origin_changes_no_point()
    {
        static List<double> Points(double centre)
        {
            var (recorder, _) = Recorder.Run(
                x => Rastrigin([x[0] - centre, x[1] - centre, x[2] - centre]), Problem.Box(3, centre - 4, centre + 5),
                500, new() { Algorithm = "trust-region", Seed = 1 });
            return [.. recorder.Calls.SelectMany(call => call.X).Select(x => x - centre)];
        }

        Assert.Equal(Points(70), Points(120));
    }

    [Fact]
    public void A_run_ends_sooner_if_its_values_are_rounded()
    {
        static double Bowl(ReadOnlySpan<double> x) =>
            1 + Sum(x, (value, j) => (j + 1) * (Math.Exp(value) - 1 - value));
        var exact = Contract.Checked(OneRun, Bowl, Problem.Box(4, -2, 3));
        var rounded = Contract.Checked(OneRun, x => Math.Round(Bowl(x), 5), Problem.Box(4, -2, 3));
        Assert.InRange(Bowl([.. rounded.X]), 1, 1 + 3e-5);
        Assert.InRange(rounded.Evaluations, 1, 0.8 * exact.Evaluations);
    }

    [Fact]
    public void Restarts_find_the_lower_basin_and_keep_their_limit()
    {
        static double TwoBasins(ReadOnlySpan<double> x) => Math.Min(SquaresAbout(x, -3) + 1, SquaresAbout(x, 3));
        Result From(Recipe recipe) => Optimizer.Minimize(
            TwoBasins, Problem.Box(2, -5, 5), 5000, new() { Algorithm = recipe, Start = [-3.5, -3.2], Seed = 1 });
        Assert.Equal(1, From(OneRun).Value, 1e-9);
        var restarted = From(OneRun.With("idle_restarts=10"));
        Assert.Equal(0, restarted.Value, 1e-9);
        Assert.Equal(StopReason.Converged, restarted.Stop);
    }

    [Fact]
    public void It_finds_a_narrow_dip_round_its_start_in_a_wide_box()
    {
        var options = new Options { Algorithm = OneRun, Start = [30.5, 30.53, 30.56, 30.59], Seed = 1 };
        var result = Optimizer.Minimize(
            x => Math.Min(0, SquaresAbout(x, 30) / 4 - 1), Problem.Box(4, -100, 100), 400, options);
        Assert.Equal(-1, result.Value, 1e-8);
    }

    [Fact]
    public void Without_bounds_it_reaches_a_minimum_far_from_its_start()
    {
        var problem = Problem.Box(4, double.NegativeInfinity, double.PositiveInfinity);
        var options = new Options { Algorithm = OneRun, Start = All(4, 1), Seed = 1 };
        var result = Optimizer.Minimize(x => SquaresAbout(x, 1e4) + Math.Pow(x[0] - x[1], 2), problem, 1000, options);
        Assert.InRange(result.Value, 0, 1e-6);
    }

    [Theory, InlineData(1e30), InlineData(double.NaN)]
    public void It_steps_round_a_region_of_huge_or_failed_values(double outside)
    {
        var options = new Options { Algorithm = OneRun, Start = [-1.2, 1], Seed = 1 };
        var (recorder, result) = Recorder.Run(
            x => Sphere(x) > 3 ? outside : Rosenbrock(x), Problem.Box(2, -2, 2), 400, options);
        Assert.Contains(recorder.Calls, call => Sphere(call.X) > 3);
        Assert.InRange(result.Value, 0, 1e-8);
    }

    [Fact]
    public void Known_points_take_the_place_of_the_first_steps()
    {
        static double Bowl(ReadOnlySpan<double> x) => SquaresAbout(x, 1) + x[0] * x[1] / 2;
        var random = new Random(1);
        var points = Enumerable.Range(0, 30).Select(_ => All(4, 0).Select(_ => 3 * random.NextDouble() - 1).ToArray());
        var options = new Options
        {
            Algorithm = OneRun,
            Seed = 1,
            Earlier = [.. points.Select(x => new EarlierPoint(x) { Value = Bowl(x) })],
        };

        // The first steps alone would be eight, and none of them would gain.
        var best = options.Earlier.Min(point => point.Value!.Value);
        var least = Bowl([0.8, 0.8, 1, 1]);
        Assert.InRange(Optimizer.Minimize(Bowl, Problem.Box(4, -5, 5), 4, options).Value, least, (least + best) / 2);
    }

    [Fact]
    public void A_run_keeps_the_integers_and_categories_of_its_start()
    {
        var problem = new Problem((-5, 5), new(-5, 5) { IsInteger = true }, new Variable(["a", "b", "c"]), (-5, 5));
        var options = new Options { Algorithm = OneRun, Start = [2, 3, 1, 2], Seed = 1 };
        var (recorder, result) = Recorder.Run(Sphere, problem, 200, options);
        Assert.All(recorder.Calls, call => Assert.Equal((3, 1), (call.X[1], call.X[2])));
        Assert.Equal(10, result.Value, 1e-10);
    }

    [Fact]
    public void With_noise_it_follows_a_valley_in_which_the_plain_search_stops()
    {
        static double Reached(Recipe recipe) => Enumerable.Range(1, 9).Select(seed =>
        {
            var noise = new MathNet.Numerics.Distributions.Normal(0, 0.01, new Random(seed));
            var problem = new Problem(Problem.Box(2, -5, 5).Variables) { IsNoisy = true };
            var options = new Options { Algorithm = recipe, Start = [-1.2, 1], Seed = seed };
            return Rosenbrock([.. Optimizer.Minimize(x => Rosenbrock(x) + noise.Sample(), problem, 400, options).X]);
        }).Median();

        // Py-BOBYQA reaches 0.016 with its settings for noise.
        var withMode = Reached("trust-region");
        Assert.InRange(withMode, 0, 0.016);
        Assert.InRange(Reached(Recipe.Preset("trust-region").With("noise_mode=never")), 3 * withMode, 10);
    }

    [Fact]
    public void Eight_workers_are_kept_busy_and_halve_the_rounds()
    {
        var bowl = Rotated(Ellipsoid, 6);
        List<int> Batches(int workers)
        {
            List<int> sizes = [];
            var options = new Options { Algorithm = OneRun, Seed = 1, LeastBatch = workers, Target = 1e-8 };
            var result = Optimizer.MinimizeBatch((points, values) =>
            {
                sizes.Add(values.Length);
                for (var i = 0; i < values.Length; i++) values[i] = bowl(points.Slice(6 * i, 6));
            }, Problem.Box(6, -4, 5), 3000, options);
            Assert.Equal(StopReason.Target, result.Stop);
            return sizes;
        }

        var together = Batches(8);
        Assert.InRange(together.Average(), 7.5, 9);
        Assert.InRange(together.Count, 1, Batches(1).Count / 2);
    }

    [Fact]
    public void Beyond_100_variables_another_module_searches_with_a_note()
    {
        var result = Optimizer.Minimize(Sphere, Problem.Box(101, -4, 5), 1000, new() { Algorithm = OneRun, Seed = 1 });
        Assert.Contains(result.Notes, note => note.Contains("quasi-newton", StringComparison.Ordinal));
        Assert.InRange(result.Value, 0, 1e-6);
    }

    private static double[] All(int n, double value) => [.. Enumerable.Repeat(value, n)];

    private static double SquaresAbout(ReadOnlySpan<double> x, double centre) =>
        Sum(x, (value, _) => Math.Pow(value - centre, 2));

    private static double Needed(Recipe recipe, Objective function, double[] start) => Recorder.EvaluationsToTarget(
        function, Problem.Box(start.Length, -5, 5), 7000, new() { Algorithm = recipe, Start = start, Seed = 1 });
}
