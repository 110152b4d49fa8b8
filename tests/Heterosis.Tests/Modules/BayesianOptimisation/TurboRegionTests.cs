using Heterosis.Modules.BayesianOptimisation;
using Heterosis.Numerics;
using Heterosis.Running.Encodings;

namespace Heterosis.Tests.Modules.BayesianOptimisation;

public sealed class TurboRegionTests
{
    [Theory]
    [InlineData("++", 1, 0.5)]
    [InlineData("+++", 1, 1)]
    [InlineData("++++++", 1, 1.6)]
    [InlineData("++-+---+---", 1, 0.5)]
    [InlineData("----", 1, 0.25)]
    [InlineData("----", 3, 0.125)]
    public void Runs_of_successes_and_failures_resize_it(string outcomes, int batchSize, double length)
    {
        var region = new TurboRegion(SpaceOf(Problem.Box(2, 0, 1)), 0.5, batchSize, isNoisy: false);
        foreach (var outcome in outcomes) region.Adapt(outcome == '+');
        Assert.Equal(length, region.Length);
    }

    [Fact]
    public void Its_sides_follow_the_length_scales_and_hold_the_neighbours_of_an_integer()
    {
        var space = SpaceOf(new Problem((0, 10), (0, 10), new Variable(1, 5) { IsInteger = true }));
        var region = new TurboRegion(space, 0.1, batchSize: 1, isNoisy: false);
        space.FromBox([5, 0, 3], region.Centre);
        region.Shape([4, 1, 0.25]);

        var random = new RandomStream(1);
        var input = new double[3];
        List<double[]> points = [];
        for (var k = 0; k < 2000; k++)
        {
            if (k % 2 == 0) region.Sample(input, random);
            else region.Step(region.Centre, share: 1, input, random);
            points.Add(new double[3]);
            space.ToBox(input, points[^1]);
        }

        Assert.Equal(3, points.Min(x => x[0]), 1e-12);
        Assert.Equal(7, points.Max(x => x[0]), 1e-12);
        Assert.Equal(0, points.Min(x => x[1]));
        Assert.Equal(0.5, points.Max(x => x[1]), 1e-12);
        Assert.Equal([2, 3, 4], points.Select(x => Math.Round(x[2], 9)).Distinct().Order());
    }

    private static InputSpace SpaceOf(Problem problem) => new(new VariableEncoding(problem).Box);
}
