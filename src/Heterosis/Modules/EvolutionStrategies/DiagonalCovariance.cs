using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Separable CMA-ES (Ros and Hansen, PPSN 2008): only the scales are learnt, by the multiplicative update of
/// Akimoto and Hansen (Evolutionary Computation 28(3), 2020), at the faster rates that so few numbers allow.
/// </summary>
internal sealed class DiagonalCovariance : IShape
{
    private readonly Rates _rates;
    private readonly double _c1, _cmu, _cc;
    private readonly double[] _path, _exponents;

    public DiagonalCovariance(int variables, Rates rates)
    {
        var (n, root, muEff) = ((double)variables, Math.Sqrt(variables), rates.MuEff);
        _rates = rates;
        _c1 = 1 / (n + 2 * root + muEff / n);
        _cmu = Math.Min(1 - _c1, (muEff + 1 / muEff - 1.75) / (n + 4 * root + muEff / 2));
        _cc = (1 + 1 / n + muEff / n) / (root + 1 / n + 2 * muEff / n);
        (_path, _exponents) = (Simd.Row(variables), Simd.Row(variables));
    }

    public Matrix Steps(Generation generation) => generation.Z;

    public double Variance(int coordinate) => 1;

    // scales *= exp(ln 2 / 2 * (c1 (path^2 - 1) + cmu sum(w (z^2 - 1))))
    public bool Learn(Generation generation, Span<double> scales)
    {
        var speed = Math.Log(2) / 2;
        Rows.Blend(_path, 1 - _cc, generation.Stalled ? 0 : _rates.PathGain(_cc), generation.MeanZ);
        Array.Fill(_exponents, -speed * (_c1 + _cmu * _rates.WeightSum));
        Rows.AddProduct(_exponents, _exponents, speed * _c1, _path, _path);
        for (var rank = 0; rank < _rates.Weights.Length; rank++)
        {
            var z = generation.Z[generation.Order[rank]];
            Rows.AddProduct(_exponents, _exponents, speed * _cmu * _rates.Weights[rank], z, z);
        }

        Rows.ScaleByExp(scales, 1, _exponents);
        // The path is kept in units of the scales, so it changes inversely.
        Rows.ScaleByExp(_path, -1, _exponents);
        return true;
    }
}
