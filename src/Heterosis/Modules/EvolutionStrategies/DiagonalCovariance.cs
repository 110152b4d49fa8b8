using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The diagonal covariance of separable CMA-ES (Ros and Hansen, PPSN 2008). C stays the identity and only the scales
/// are learnt, by the multiplicative update of Akimoto and Hansen (Evolutionary Computation 28(3), 2020). With only n
/// numbers to learn, the learning rates can be higher; these are pycma's.
/// </summary>
internal sealed class DiagonalCovariance(int dimension) : ICovarianceModel
{
    private readonly double[] _evolutionPath = Simd.Row(dimension);
    private readonly double[] _exponents = Simd.Row(dimension);

    public Matrix ComputeSteps(Generation generation) => generation.Z;

    public void Whiten(Span<double> step)
    {
    }

    public double Variance(int coordinate) => 1;

    public bool TryUpdate(Generation generation, Span<double> scales)
    {
        UpdateScales(generation, scales, damping: 1);
        return true;
    }

    /// <summary>scales *= exp(ln 2 / 2 / damping * (c1 (path^2 - 1) + cmu sum(w (z^2 - 1)))), by element</summary>
    public void UpdateScales(Generation generation, Span<double> scales, double damping)
    {
        double n = dimension;
        var rootN = Math.Sqrt(n);
        var parameters = generation.Parameters;
        var muEff = parameters.MuEff;
        var c1 = 1 / (n + 2 * rootN + muEff / n);
        var cMu = Math.Min(1 - c1, (muEff + 1 / muEff - 1.75) / (n + 4 * rootN + muEff / 2));
        var cc = (1 + 1 / n + muEff / n) / (rootN + 1 / n + 2 * muEff / n);
        var rate = Math.Log(2) / 2 / damping;

        var pathWeight = generation.IsStalled ? 0 : parameters.PathNormalization(cc);
        Blas1.Axpby(_evolutionPath, 1 - cc, pathWeight, generation.MeanZ);

        // The constant terms, the rank-one update, and the rank-mu update.
        Array.Fill(_exponents, -rate * (c1 + cMu * generation.WeightSum));
        Blas1.AddProduct(_exponents, _exponents, rate * c1, _evolutionPath, _evolutionPath);
        for (var rank = 0; rank < parameters.Weights.Length; rank++)
        {
            var z = generation.Z[generation.Order[rank]];
            Blas1.AddProduct(_exponents, _exponents, rate * cMu * generation.WeightAt(rank), z, z);
        }

        Blas1.ScaleByExp(scales, 1, _exponents);

        // The path is kept in units of the scales, so it changes inversely.
        Blas1.ScaleByExp(_evolutionPath, -1, _exponents);
    }
}
