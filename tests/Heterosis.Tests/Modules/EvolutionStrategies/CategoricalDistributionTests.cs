using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Numerics;
using Heterosis.Running.Encodings;
using Heterosis.Search;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

public sealed class CategoricalDistributionTests
{
    private const double Alpha = 0.06;

    private static readonly Box Box = new VariableEncoding(new Problem((0, 1), new(["a", "b", "c", "d"]))).Box;

    private readonly CategoricalDistribution _distribution = new(Box, lambda: 4, Alpha);
    private readonly CategoricalCoordinates _category = Box.Categories[0];
    private readonly RandomStream _random = new(1);
    private readonly double[] _point = Simd.Row(Box.Dimension);

    [Fact]
    public void Choices_are_drawn_with_their_probabilities()
    {
        _category.Choose(_point, 2);
        _distribution.Favour(_point, evenShare: 0.4);
        var shares = new double[4];
        for (var draw = 0; draw < 20_000; draw++) shares[Draw()] += 1.0 / 20_000;
        Assert.Equal([0.1, 0.1, 0.7, 0.1], shares, (a, b) => Math.Abs(a - b) < 0.01);
    }

    // With one parent the gradient is (3, -1, -1, -1) / 4, and its Fisher norm is the root of 3.
    [Fact]
    public void The_first_step_has_unit_length_and_later_ones_stop_at_the_margin()
    {
        var generation = new Generation(4, 1, new StrategyParameters(1, 4, new RecombinationWeights([1], [])));
        var choice = Draw();
        _distribution.Update(generation);
        Assert.Equal(0.25 + 0.75 / Math.Sqrt(3), _distribution.ProbabilitiesOf(_category)[choice], 1e-12);

        for (var step = 0; step < 5; step++) _distribution.Update(generation);
        var expected = Enumerable.Range(0, 4).Select(k => k == choice ? 1 - Alpha : Alpha / 3);
        Assert.Equal(expected, _distribution.ProbabilitiesOf(_category).ToArray(), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    private int Draw()
    {
        _distribution.Sample(0, _point, _random);
        return _category.ChoiceAt(_point);
    }
}
