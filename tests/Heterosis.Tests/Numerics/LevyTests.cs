using Heterosis.Numerics;

namespace Heterosis.Tests.Numerics;

public sealed class LevyTests
{
    private readonly RandomStream _random = new(1);

    // The definition of a stable distribution: the mean of cos(t X) is exp(-|t|^index).
    [Theory]
    [InlineData(1)]
    [InlineData(1.3)]
    [InlineData(2)]
    public void The_characteristic_function_is_the_stable_one(double index)
    {
        var draws = Enumerable.Range(0, 100_000).Select(_ => Levy.Draw(index, _random)).ToList();
        Assert.All([0.4, 1.5],
            t => Assert.Equal(Math.Exp(-Math.Pow(t, index)), draws.Average(x => Math.Cos(t * x)), 0.008));
    }

    [Fact]
    public void The_kernel_agrees_with_the_plain_formula()
    {
        double[] first = _random.Uniforms(400).ToArray(), second = _random.Uniforms(400).ToArray(), found = [.. first];
        double[] indices = [.. first.Select((_, j) => 1 + j % 11 / 10.0)];
        Levy.Transform(indices, found, second);
        foreach (var (j, number) in found.Index())
            Assert.Equal(1, number / Levy.From(indices[j], first[j], second[j]), 1e-10);
    }
}
