using Heterosis.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Heterosis.Tests.Numerics;

public sealed class RandomStreamTests
{
    private const int Count = 100_000;

    private readonly RandomStream _random = new(7);

    [Fact]
    public void Each_lane_is_the_published_generator()
    {
        // The first output of SplitMix64 from the seed 0, as its authors give it.
        Assert.Equal(0xE220A8397B1DCDAF, Xoshiro.Mix(0, 0));

        var numbers = new double[8 * 20];
        new Xoshiro(5).Fill(numbers);
        for (var lane = 0u; lane < 8; lane++)
        {
            var (a, b) = (Xoshiro.Mix(5, lane), Xoshiro.Mix(5, lane + 8));
            var (c, d) = (Xoshiro.Mix(5, lane + 16), Xoshiro.Mix(5, lane + 24));
            for (var step = 0; step < 20; step++)
            {
                Assert.Equal(Math.ScaleB((a + d) >> 12, -52), numbers[8 * step + lane]);
                (a, b, c, d) = (a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17), ulong.RotateLeft(d ^ b, 45));
            }
        }
    }

    [Fact]
    public void The_distributions_pass_Kolmogorovs_test()
    {
        Fits(Draw(() => _random.Uniform(2, 5)), x => (x - 2) / 3);
        Fits(Draw(() => _random.Normal(1, 2)), x => Normal.CDF(1, 2, x));
        Fits(Draw(() => _random.Cauchy(1, 2)), x => Cauchy.CDF(1, 2, x));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(1250)]
    public void Rows_never_repeat_a_number(int length)
    {
        var numbers = Enumerable.Range(0, 20_000 / length)
            .SelectMany(_ => _random.Uniforms(length)[..length].ToArray().Append(_random.Uniform())).ToArray();
        Assert.Equal(numbers.Length, numbers.Distinct().Count());
        Fits(numbers, x => x);
    }

    [Fact]
    public void Neighbours_pairs_and_successive_seeds_are_uncorrelated()
    {
        var squares = Draw(() => Math.Pow(_random.Normal(), 2));
        foreach (var lag in new[] { 1, 4, 8, 256 })
            Assert.Equal(0, Correlation.Pearson(squares[lag..], squares[..^lag]), 4 / Math.Sqrt(Count));
        var correlation = Correlation.Pearson(Draw(new RandomStream(0).Uniform), Draw(new RandomStream(1).Uniform));
        Assert.Equal(0, correlation, 4 / Math.Sqrt(Count));
    }

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, Count).Select(_ => next())];

    // 1.95 is the critical value at the 0.1% level.
    private static void Fits(double[] sample, Func<double, double> cdf)
    {
        var distance = sample.Order().Select((x, i) => Math.Abs(cdf(x) - (i + 0.5) / sample.Length)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(sample.Length));
    }
}
