using Heterosis.Modules.EvolutionStrategies;
using Heterosis.Numerics;
using Heterosis.Tests.Support;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

public sealed class CovarianceModelsTests
{
    [Theory, InlineData("full"), InlineData("decoded"), InlineData("limited-memory"), InlineData("full-then-diagonal")]
    public void Whitening_a_step_gives_back_its_normal_sample(string covariance)
    {
        const int N = 17, Lambda = 6;
        var parameters = new StrategyParameters(N, Lambda, RecombinationWeights.Tutorial(Lambda, active: true));
        var settings = PopulationFixture.Of("cmaes", $"covariance={covariance}");
        var model = new CovarianceModels(settings, N, Lambda).Chosen.Create(parameters);
        var generation = new Generation(Lambda, N, parameters);
        var random = new RandomStream(1);
        var step = Simd.Row(N);
        var largestChange = 0.0;
        for (generation.Number = 1; generation.Number <= 20; generation.Number++)
        {
            generation.Draw(random, mirrored: false);
            var steps = model.ComputeSteps(generation);
            steps[0].CopyTo(step);
            largestChange = Math.Max(largestChange, Blas1.Distance(step, generation.Z[0]));
            model.Whiten(step);
            Assert.InRange(Blas1.Distance(step, generation.Z[0]), 0, 1e-12);

            random.Permute(generation.Order);
            steps[0].CopyTo(generation.MeanY);
            generation.Z[0].CopyTo(generation.MeanZ);
            Assert.True(model.TryUpdate(generation, Simd.Row(N)));
        }

        Assert.True(largestChange > 0.1, "The model must have learnt something.");
    }
}
