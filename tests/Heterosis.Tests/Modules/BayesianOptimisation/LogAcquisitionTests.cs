using Heterosis.Modules.BayesianOptimisation;
using MathNet.Numerics.Distributions;

namespace Heterosis.Tests.Modules.BayesianOptimisation;

public sealed class LogAcquisitionTests
{
    [Theory]
    [InlineData(1, 0.0800262188)]
    [InlineData(-5, -16.7443011627)]
    [InlineData(-40, -808.2985683566)]
    public void Log_h_has_its_known_values(double z, double expected) =>
        Assert.Equal(expected, LogAcquisition.LogH(z), 1e-9);

    [Theory]
    [InlineData(-9_999)]
    [InlineData(-10_001)]
    public void Log_h_follows_its_asymptotic_series_in_the_far_tail(double z) =>
        Assert.Equal(Normal.PDFLn(0, 1, z) + Math.Log(1 / (z * z) - 3 / Math.Pow(z, 4)), LogAcquisition.LogH(z), 2e-7);

    [Theory]
    [InlineData(1, 2, 0.5)]
    [InlineData(1, 0.5, 2)]
    public void The_expected_improvement_equals_its_integral(double mean, double deviation, double best)
    {
        const double Step = 1e-3;
        var gains = Enumerable.Range(0, 20_000).Select(k => (k + 0.5) * Step);
        var integral = gains.Sum(gain => gain * Normal.PDF(mean, deviation, best - gain) * Step);
        Assert.Equal(Math.Log(integral), LogAcquisition.ExpectedImprovement(mean, deviation, best), 1e-6);
    }

    [Fact]
    public void The_probability_of_feasibility_is_that_of_the_interval_even_in_the_tails()
    {
        var oneSided = LogAcquisition.Feasibility(1, 2, double.NegativeInfinity, 0);
        Assert.Equal(Math.Log(Normal.CDF(1, 2, 0)), oneSided, 1e-12);
        var twoSided = LogAcquisition.Feasibility(1, 2, 0, 4);
        Assert.Equal(Math.Log(Normal.CDF(1, 2, 4) - Normal.CDF(1, 2, 0)), twoSided, 1e-12);

        // The logarithm of the normal tail beyond 40.
        Assert.Equal(-804.608442, LogAcquisition.Feasibility(0, 1, 40, 50), 1e-6);
        Assert.Equal(-804.608442, LogAcquisition.Feasibility(0, 1, -50, -40), 1e-6);
    }
}
