using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The full covariance matrix C of CMA-ES, with its rank-one, rank-mu and active updates. Equation numbers are those of
/// Hansen's tutorial (2016, arXiv:1604.00772). Samples use the Cholesky factor of C in place of its symmetric root,
/// which needs no eigen-decomposition and searches as well (Krause, Arbonès and Igel, NeurIPS 2016).
/// </summary>
internal sealed class FullCovariance : ICovarianceModel
{
    private readonly int _n;
    private readonly Matrix _covariance, _steps;
    private readonly Cholesky _cholesky;

    // The update adds a weighted outer product for each row: one for each weighted step, and one for the path.
    private readonly Matrix _terms, _weightedTerms;

    // p_c
    private readonly double[] _evolutionPath;
    private readonly double _refresh;
    private int _lambda, _generationsPerFactorization;

    public FullCovariance(Settings settings, int n, int lambda, StrategyParameters parameters)
    {
        _n = n;
        _lambda = lambda;
        _cholesky = new Cholesky(n);
        _covariance = new Matrix(Blas3.TiledRows(n), n);
        for (var j = 0; j < n; j++) _covariance[j, j] = 1;
        _steps = new Matrix(Blas3.TiledRows(lambda), n);

        // The last tile of the product may read one row beyond the terms.
        var termCount = parameters.Weights.Length + 1;
        _terms = new Matrix(termCount + 1, n);
        _weightedTerms = new Matrix(termCount + 1, n);
        _evolutionPath = Simd.Row(n);
        _refresh = settings.Get(Refresh);
        _generationsPerFactorization = GenerationsPerFactorization(parameters);
    }

    public static RealParameter Refresh { get; } = new("refresh", 0.5, 0, 1,
        "The matrix is factorised every refresh / (n (c1 + cmu)) generations. The tutorial's rule is 0.1.")
    { IsTuned = false };

    public double Work => Math.Pow(_n, 2) * (_lambda + _n / 3.0 / _generationsPerFactorization);

    // Eq. 39
    public Matrix ComputeSteps(Generation generation)
    {
        Blas3.Trmm(_steps, generation.Z, generation.Lambda, _cholesky.Factor);
        return _steps;
    }

    public void Whiten(Span<double> step) => _cholesky.SolveTransposedFactor(step);

    public double Variance(int coordinate) => _covariance[coordinate, coordinate];

    /// <summary>
    /// Estimates the axis ratio of the correlation matrix, which is the square root of its condition number, without an
    /// eigen-decomposition. It is the largest ratio of a coordinate's standard deviation to its conditional one, given
    /// the earlier coordinates.
    /// </summary>
    public double EstimateCorrelationAxisRatio()
    {
        var factor = _cholesky.Factor;
        double largest = 1;
        for (var j = 0; j < _n; j++) largest = Math.Max(largest, _covariance[j, j] / (factor[j, j] * factor[j, j]));
        return Math.Sqrt(largest);
    }

    public bool TryUpdate(Generation generation, Span<double> scales)
    {
        var parameters = generation.Parameters;
        _lambda = generation.Lambda;
        _generationsPerFactorization = GenerationsPerFactorization(parameters);

        // Eq. 45
        var pathWeight = generation.IsStalled ? 0 : parameters.PathNormalization(parameters.Cc);
        Blas1.Axpby(_evolutionPath, 1 - parameters.Cc, pathWeight, generation.MeanY);
        UpdateCovariance(generation);

        // A factorisation costs n^3, and C changes slowly, so the factor may lag behind.
        var isFactorizationDue = generation.Number % _generationsPerFactorization == 0;
        return !isFactorizationDue || _cholesky.TryFactorize(_covariance);
    }

    // Eq. 47: C = decay C + c1 pc pc' + cmu sum(w y y'), as one matrix product.
    private void UpdateCovariance(Generation generation)
    {
        var parameters = generation.Parameters;
        var weights = parameters.Weights;

        // The rank-mu update. Its negative weights are the active update.
        for (var rank = 0; rank < weights.Length; rank++)
        {
            var sample = generation.Order[rank];
            var z = generation.Z[sample];

            // Eq. 46: a bad step counts as if it had the usual length, so that no long one can make C indefinite.
            var weight = generation.WeightAt(rank);
            if (weight < 0) weight = weight * _n / Blas1.Dot(z, z);
            SetTerm(rank, parameters.CMu * weight, _steps[sample]);
        }

        // The rank-one update.
        SetTerm(weights.Length, parameters.C1, _evolutionPath);

        // delta(h_sigma) makes up for the variance that a stalled path has lost.
        var stallCorrection = generation.IsStalled ? parameters.C1 * parameters.Cc * (2 - parameters.Cc) : 0;
        var decay = 1 - parameters.C1 - parameters.CMu * generation.WeightSum + stallCorrection;
        Debug.Assert(decay > -1e-9, "The old matrix must not be subtracted.");
        Blas3.Gemmt(_covariance, decay, _weightedTerms, _terms, weights.Length + 1);
    }

    private void SetTerm(int row, double weight, ReadOnlySpan<double> vector)
    {
        vector.CopyTo(_terms[row]);
        Blas1.Axpby(_weightedTerms[row], 0, weight, vector);
    }

    private int GenerationsPerFactorization(StrategyParameters parameters) =>
        (int)Math.Max(1, _refresh / (_n * (parameters.C1 + parameters.CMu)));
}
