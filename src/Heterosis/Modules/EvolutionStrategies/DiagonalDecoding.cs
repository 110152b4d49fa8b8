using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The diagonal decoding of dd-CMA-ES (Akimoto and Hansen, Evolutionary Computation 28(3), 2020): a full covariance
/// matrix, and beside it scales that are learnt at the higher rates of a diagonal one. Recipes call it "decoded".
/// </summary>
internal sealed class DiagonalDecoding(FullCovariance full, DiagonalCovariance diagonal) : ICovarianceModel
{
    public double Work => full.Work;

    public Matrix ComputeSteps(Generation generation) => full.ComputeSteps(generation);

    public void Whiten(Span<double> step) => full.Whiten(step);

    public double Variance(int coordinate) => full.Variance(coordinate);

    public bool TryUpdate(Generation generation, Span<double> scales)
    {
        // While the correlations are strong, a fast change of the scales would turn the axes that C has learnt.
        var damping = Math.Max(1, 2 * full.EstimateCorrelationAxisRatio() - 2);
        diagonal.UpdateScales(generation, scales, damping);
        return full.TryUpdate(generation, scales);
    }
}
