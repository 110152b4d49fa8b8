using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Search;
using MathNet.Numerics.Distributions;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

public sealed class IntegerMarginTests
{
    private const double Alpha = 0.1;

    private readonly IntegerMargin _margin = new(new IntegerCoordinate(0, 1, 9, x => x, level => level), Alpha);

    [Theory, InlineData(-40, 1.5), InlineData(1.2, 1.5), InlineData(9.4, 8.5)]
    public void At_an_end_a_frozen_coordinate_leaves_its_level_with_the_chance_alpha(double mean, double threshold)
    {
        var (moved, deviation) = _margin.Correct(mean, 1e-9);
        Assert.Equal(_margin.Round(mean), moved, 1e-9);
        Assert.Equal(Alpha, Normal.CDF(0, deviation, -Math.Abs(moved - threshold)), 1e-9);
    }

    [Fact]
    public void On_a_log_scale_a_frozen_coordinate_reaches_each_neighbour_with_half_that_chance()
    {
        var margin = new IntegerMargin(new IntegerCoordinate(0, 1, 9, Math.Exp, Math.Log), Alpha);
        var (mean, deviation) = margin.Correct(Math.Log(2.3), 1e-9);
        Assert.Equal(Alpha / 2, Normal.CDF(mean, deviation, Math.Log(1.5)), 1e-9);
        Assert.Equal(Alpha / 2, 1 - Normal.CDF(mean, deviation, Math.Log(2.5)), 1e-9);
    }

    [Fact]
    public void A_wide_distribution_is_left_alone() => Assert.Equal((4.2, 2), _margin.Correct(4.2, 2));

    [Theory, InlineData(4, Alpha), InlineData(5, 0.6170750775)]
    public void The_chance_of_leaving_rises_only_after_a_parent_has_left(double parent, double chance)
    {
        _margin.Correct(4, 1e-9);
        _margin.CentreParents(4, [4.1, parent]);
        var (mean, deviation) = _margin.Correct(4, 1);
        Assert.Equal(chance, 2 * Normal.CDF(mean, deviation, 3.5), 1e-9);
    }

    // The first moves by 0.3. The second and third could cancel 0.6 of that, and so go half of the way.
    [Fact]
    public void Centring_moves_the_parents_that_left_and_cancels_their_shift()
    {
        double[] parents = [4.7, 4.4, 4.2, 3.8];
        Assert.True(_margin.CentreParents(4.1, parents));
        Assert.Equal([5, 4.2, 4.1, 3.8], parents, (a, b) => Math.Abs(a - b) < 1e-12);
    }
}
