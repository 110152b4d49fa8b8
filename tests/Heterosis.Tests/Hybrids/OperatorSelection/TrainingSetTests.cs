using Heterosis.Hybrids.OperatorSelection;
using Heterosis.Numerics;
using Heterosis.Search;
using Heterosis.Tests.Support;

namespace Heterosis.Tests.Hybrids.OperatorSelection;

public sealed class TrainingSetTests
{
    private readonly TrainingSet _trainingSet = new(6, PopulationFixture.Line(1).Context);

    [Fact]
    public void It_holds_the_best_points_so_far()
    {
        var random = new Random(1);
        var offered = new List<double>();
        while (offered.Count < 200)
        {
            offered.Add(random.NextDouble());
            _trainingSet.Offer(Simd.Row([offered[^1]]), new Fitness(offered[^1]));
            var held = Enumerable.Range(0, _trainingSet.Points.Count).Select(row => _trainingSet.Points.Points[row, 0]);
            Assert.Equal(offered.Order().Take(6), held.Order());
        }
    }

    [Fact]
    public void Equal_points_share_a_rank_and_infeasible_and_failed_ones_come_last()
    {
        Fitness[] all = [Fitness.Failed, new(7), new(-9, Violation: 1), new(3), new(7), Fitness.Failed];
        foreach (var fitness in all) _trainingSet.Offer(Simd.Row(1), fitness);
        var ranks = new double[6];
        Assert.True(_trainingSet.TryWriteCentredRanks(ranks));
        Assert.Equal([2, -1, 0.5, -2.5, -1, 2], ranks);
    }

    [Fact]
    public void Points_that_are_all_equal_have_no_ranks()
    {
        for (var i = 0; i < 3; i++) _trainingSet.Offer(Simd.Row([i]), new Fitness(7));
        Assert.False(_trainingSet.TryWriteCentredRanks(new double[3]));
    }
}
