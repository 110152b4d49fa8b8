using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;
using static Heterosis.Numerics.IncrementalCholesky;

namespace Heterosis.Modules.BayesianOptimisation.Regression;

/// <summary>
/// Gaussian-process regression with a prior mean of 0. Numbers refer to Rasmussen and Williams (Gaussian Processes for
/// Machine Learning, 2006). With the kernel's matrix K over the inputs, and its values k between them and a point:
/// <code>
/// K + noise I = U'U,    alpha = (U'U)⁻¹ y,    mean = k'alpha,    variance = a - |U'⁻¹ k|²      Algorithm 2.1
/// </code>
/// </summary>
/// <param name="inputs">The points as columns, which fill whole blocks. Several processes may share them.</param>
/// <param name="ordered">How many variables, the first, are not categories.</param>
/// <param name="work">Counts what it computes.</param>
internal sealed class GaussianProcess(Matrix inputs, int ordered, WorkCounter work)
{
    private const double LeastVariance = 1e-12, WorkOfExponential = 30;

    private readonly IncrementalCholesky _cholesky = new(inputs.Columns);
    private readonly Matrix _block = new(inputs.Columns, BlockWidth);
    private readonly double[] _alpha = new double[inputs.Columns], _column = new double[inputs.Columns];

    public MaternKernel Kernel { get; } = new(inputs.Rows, ordered);

    /// <summary>y, the value at each input.</summary>
    public double[] Targets { get; } = new double[inputs.Columns];

    /// <summary>The variance of the noise in the targets.</summary>
    public double Noise { get; private set; }

    /// <summary>How many inputs it is conditioned on.</summary>
    public int Count => _cholesky.Count;

    private double WorkOfCovariance => 3 * inputs.Rows + WorkOfExponential;

    /// <summary>Conditions on the first inputs afresh, in O(n³).</summary>
    /// <param name="hyperparameters">The logarithms of the length scales, the amplitude and the noise.</param>
    /// <param name="count">The number of inputs.</param>
    public void Condition(ReadOnlySpan<double> hyperparameters, int count)
    {
        Kernel.Set(hyperparameters);
        Noise = Math.Exp(hyperparameters[inputs.Rows + 1]);
        while (!TryFactorize(count)) Noise *= 10;
        SolveForAlpha();
    }

    /// <summary>
    /// Conditions on further inputs in O(n²) each, and on the present targets of all.
    /// </summary>
    /// <param name="unchanged">How many inputs are still as they were. Pending ones do not count.</param>
    /// <param name="count">The number of inputs.</param>
    public void Extend(int unchanged, int count)
    {
        _cholesky.Truncate(unchanged);
        while (Count < count) AppendInput();
        SolveForAlpha();
    }

    /// <summary>
    /// Conditions on the next input as if its value were the predicted mean. That lowers the variance round it, and
    /// changes no mean.
    /// </summary>
    public void AddPending()
    {
        _alpha[Count] = 0;
        AppendInput();
    }

    /// <summary>The mean at an input that has a target.</summary>
    public double MeanAt(int input) => Targets[input] - Noise * _alpha[input];

    /// <summary>Writes the means and the standard deviations, without the noise, at a block of points.</summary>
    public void Predict(Matrix points, Span<double> means, Span<double> deviations)
    {
        Debug.Assert(points.Rows == inputs.Rows && points.Columns == BlockWidth);
        work.Add(BlockWidth * Count * (WorkOfCovariance + Count / 2.0));
        means.Clear();
        for (var i = 0; i < Count; i++)
        {
            Kernel.Covariances(inputs, i, points, first: 0, _block[i]);
            Blas1.Axpy(means, _alpha[i], _block[i]);
        }

        _cholesky.SolveTransposed(_block);
        deviations.Fill(Kernel.Amplitude);
        for (var i = 0; i < Count; i++) Blas1.AddProduct(deviations, deviations, -1, _block[i], _block[i]);
        foreach (ref var deviation in deviations) deviation = Math.Sqrt(Math.Max(deviation, LeastVariance));
    }

    /// <summary>The logarithm of the marginal likelihood, less its constant (Eq. 2.30).</summary>
    public double LogLikelihood() => -(Blas1.Dot(_alpha, Targets) + _cholesky.LogDeterminant()) / 2;

    /// <summary>
    /// Writes its derivatives by the hyperparameters. Each is half the trace of G dK, for G = alpha alpha' - (U'U)⁻¹
    /// (Eq. 5.9).
    /// </summary>
    public void LogLikelihoodGradient(Span<double> gradient)
    {
        work.Add((double)Count * Count * (WorkOfCovariance + Count / 3.0));
        gradient.Clear();
        var trace = 0.0;
        for (var first = 0; first < Count; first += BlockWidth)
        {
            _cholesky.InverseColumns(_block, first);
            for (var i = first; i < Count; i++)
            {
                var row = _block[i];
                Blas1.Axpby(row, -1, _alpha[i], _alpha.AsSpan(first, BlockWidth));

                // G and dK are symmetric, so the pairs below the diagonal give half the sum.
                var holdsDiagonal = i < first + BlockWidth;
                if (holdsDiagonal)
                {
                    trace += row[i - first];
                    row[(i - first)..].Clear();
                }

                Kernel.AddGradient(inputs, i, first, row, gradient);
            }
        }

        // The amplitude and the noise together scale the whole matrix.
        var byNoise = Noise * trace / 2;
        gradient[inputs.Rows] = (Blas1.Dot(_alpha, Targets) - Count) / 2 - byNoise;
        gradient[inputs.Rows + 1] = byNoise;
    }

    private bool TryFactorize(int count)
    {
        work.Add((double)count * count * (WorkOfCovariance / 2 + count / 6.0));
        for (var i = 0; i < count; i++)
        {
            var row = _cholesky.Row(i);
            for (var first = i & -BlockWidth; first < count; first += BlockWidth)
                Kernel.Covariances(inputs, i, inputs, first, row[first..]);
            row[i] += Noise;
        }

        return _cholesky.TryFactorize(count);
    }

    private void AppendInput()
    {
        work.Add(Count * (WorkOfCovariance + Count));
        for (var first = 0; first < Count; first += BlockWidth)
            Kernel.Covariances(inputs, Count, inputs, first, _column.AsSpan(first));
        _cholesky.Append(_column, Kernel.Amplitude + Noise);
    }

    private void SolveForAlpha()
    {
        Targets.CopyTo(_alpha, 0);
        _cholesky.Solve(_alpha);
    }
}
