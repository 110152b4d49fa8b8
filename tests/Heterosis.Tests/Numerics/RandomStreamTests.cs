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

        var numbers = new double[16 * 20];
        new Xoshiro(5).Fill(numbers);
        for (var lane = 0u; lane < 16; lane++)
        {
            var (a, b) = (Xoshiro.Mix(5, lane), Xoshiro.Mix(5, lane + 16));
            var (c, d) = (Xoshiro.Mix(5, lane + 32), Xoshiro.Mix(5, lane + 48));
            for (var step = 0; step < 20; step++)
            {
                Assert.Equal(Math.ScaleB((a + d) >> 12, -52), numbers[16 * step + lane]);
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
        foreach (var lag in new[] { 1, 4, 8, 16, 256 })
            Assert.Equal(0, Correlation.Pearson(squares[lag..], squares[..^lag]), 4 / Math.Sqrt(Count));
        var correlation = Correlation.Pearson(Draw(new RandomStream(0).Uniform), Draw(new RandomStream(1).Uniform));
        Assert.Equal(0, correlation, 4 / Math.Sqrt(Count));
    }

    // E z^k is 0, 1, 0 and 3, and the variance of z^k is 1, 2, 15 and 96.
    [Fact]
    public void Rows_of_normal_numbers_have_the_right_moments_and_tails()
    {
        var numbers = new double[2_000_000];
        for (var at = 0; at < numbers.Length; at += 25) _random.FillNormal(numbers.AsSpan(at, 25));
        foreach (var (power, mean, variance) in new[] { (1, 0, 1.0), (2, 1, 2.0), (3, 0, 15.0), (4, 3, 96.0) })
            Assert.Equal(mean, numbers.Average(z => Math.Pow(z, power)), 4 * Math.Sqrt(variance / numbers.Length));
        foreach (var limit in new[] { 2, 3, 4 }) HasTails(numbers, limit, Normal.CDF(0, 1, -limit));
    }

    [Fact]
    public void Rows_of_Cauchy_numbers_have_the_right_tails()
    {
        double[] numbers = [.. Enumerable.Range(0, 40_000).SelectMany(_ => _random.Cauchys(25)[..25].ToArray())];
        foreach (var limit in new[] { 1, 100, 5000 }) HasTails(numbers, limit, Cauchy.CDF(0, 1, -limit));
    }

    [Fact]
    public void Any_two_lanes_of_one_seed_or_of_neighbouring_seeds_are_independent()
    {
        const int Steps = 4000, Cells = 8;
        var lanes = Enumerable.Range(0, 3).SelectMany(seed =>
        {
            var numbers = new double[Xoshiro.Streams * Steps];
            new Xoshiro((ulong)seed).Fill(numbers);
            return numbers.Index().GroupBy(one => one.Index % Xoshiro.Streams, one => (int)(one.Item * Cells));
        }).ToList();

        // Each pair's chi-square over a grid gives a p, and those of all pairs must be uniform.
        const double Expected = (double)Steps / (Cells * Cells);
        double[] pValues =
        [
            .. from first in lanes.Index()
               from second in lanes.Take(first.Index)
               let counts = first.Item.Zip(second).CountBy(cell => cell)
               let statistic = counts.Sum(one => Math.Pow(one.Value - Expected, 2) / Expected)
               select ChiSquared.CDF(Cells * Cells - 1, statistic),
        ];
        Assert.InRange(pValues.Max(), 0, 1 - 0.001 / pValues.Length);
        Assert.Equal(0.5, pValues.Average(), 0.05);
    }

    private static void HasTails(double[] numbers, double limit, double chance)
    {
        var expected = chance * numbers.Length;
        Assert.Equal(expected, numbers.Count(x => x > limit), 4 * Math.Sqrt(expected));
        Assert.Equal(expected, numbers.Count(x => x < -limit), 4 * Math.Sqrt(expected));
    }

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, Count).Select(_ => next())];

    // 1.95 is the critical value at the 0.1% level.
    private static void Fits(double[] sample, Func<double, double> cdf)
    {
        var distance = sample.Order().Select((x, i) => Math.Abs(cdf(x) - (i + 0.5) / sample.Length)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(sample.Length));
    }
}
