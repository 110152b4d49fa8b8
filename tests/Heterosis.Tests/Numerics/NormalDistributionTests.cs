using Heterosis.Numerics;

namespace Heterosis.Tests.Numerics;

public sealed class NormalDistributionTests
{
    // The values of the usual tables, such as Abramowitz and Stegun's 26.1, to more digits.
    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0.5, 0.6914624612740131)]
    [InlineData(1, 0.8413447460685429)]
    [InlineData(2, 0.9772498680518208)]
    [InlineData(-1.96, 0.024997895148220435)]
    [InlineData(-3, 1.3498980316300946e-3)]
    [InlineData(-5, 2.866515718791939e-7)]
    [InlineData(-10, 7.619853024160527e-24)]
    [InlineData(-20, 2.7536241186062337e-89)]
    public void The_distribution_function_has_its_tabulated_values(double z, double probability)
    {
        Assert.Equal(1, NormalDistribution.Cdf(z) / probability, 1e-14);
        Assert.Equal(1, NormalDistribution.LogCdf(z) / Math.Log(probability), 1e-13);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.75, 0.6744897501960817)]
    [InlineData(0.95, 1.6448536269514722)]
    [InlineData(0.975, 1.959963984540054)]
    [InlineData(0.001, -3.090232306167813)]
    [InlineData(1e-10, -6.361340902404056)]
    [InlineData(0, double.NegativeInfinity)]
    [InlineData(1, double.PositiveInfinity)]
    public void The_quantiles_have_their_tabulated_values(double probability, double z) =>
        Assert.Equal(z, NormalDistribution.Quantile(probability), 1e-14);

    [Fact]
    public void The_density_has_its_tabulated_values()
    {
        Assert.Equal(0.3989422804014327, NormalDistribution.Density(0), 1e-15);
        Assert.Equal(0.24197072451914337, NormalDistribution.Density(-1), 1e-15);
        Assert.Equal(Math.Log(0.05399096651318806), NormalDistribution.LogDensity(2), 1e-14);
    }

    [Fact]
    public void The_logarithm_keeps_its_digits_in_both_tails()
    {
        Assert.Equal(-804.6084420137538, NormalDistribution.LogCdf(-40), 1e-11);
        Assert.Equal(1, NormalDistribution.LogCdf(10) / -7.619853024160527e-24, 1e-14);
        Assert.Equal(double.NegativeInfinity, NormalDistribution.LogCdf(double.NegativeInfinity));
        Assert.Equal(1, NormalDistribution.Cdf(double.PositiveInfinity));
        Assert.Equal(double.NaN, NormalDistribution.Cdf(double.NaN));
    }

    [Fact]
    public void The_mills_ratio_equals_its_integral()
    {
        // R(x) is the integral of exp(-x t - t^2 / 2) over positive t, here by Simpson's rule.
        const int Panels = 10_000;
        for (var x = 0.0; x < 20; x += 0.187)
        {
            var width = 40 / (x + 4) / Panels;
            double Integrand(double k) => Math.Exp(-k * width * (x + k * width / 2));
            var sum = Enumerable.Range(0, Panels).Sum(k => Integrand(k) + 4 * Integrand(k + 0.5) + Integrand(k + 1));
            Assert.Equal(1, NormalDistribution.MillsRatio(x) / (sum * width / 6), 1e-12);
        }
    }

    [Fact]
    public void The_quantile_inverts_the_distribution_function()
    {
        for (var z = -37.0; z < 3; z += 0.0371)
            Assert.Equal(z, NormalDistribution.Quantile(NormalDistribution.Cdf(z)), 1e-12);
    }
}
