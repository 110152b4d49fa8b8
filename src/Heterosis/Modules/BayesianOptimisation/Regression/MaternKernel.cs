using System.Runtime.CompilerServices;
using Heterosis.Numerics;
using static Heterosis.Numerics.IncrementalCholesky;

namespace Heterosis.Modules.BayesianOptimisation.Regression;

/// <summary>
/// The Matérn 5/2 covariance with a length scale for each variable (Rasmussen and Williams, 2006, Eq. 4.17):
/// <code>
/// k = a (1 + t + t² / 3) exp(-t),    t² = 5 sum(d² / length²)
/// </code>
/// The distance d is the difference in an ordered variable, and 1 between different choices of a category. Points are
/// the columns of a matrix, so that vector code handles a block of them at once.
/// </summary>
/// <param name="variables">The number of variables.</param>
/// <param name="ordered">How many of them, the first, are ordered. The others are the numbers of choices.</param>
internal sealed class MaternKernel(int variables, int ordered)
{
    // Beyond this the covariance is nothing beside the noise, and its products would be slow subnormal numbers.
    private const double LargestT = 60;

    // Each is 5 / length².
    private readonly double[] _weights = new double[variables];

    public int Variables => variables;

    /// <summary>a, the variance at any point.</summary>
    public double Amplitude { get; private set; }

    public double LengthScale(int variable) => Math.Sqrt(5 / _weights[variable]);

    /// <summary>Takes the logarithms of the length scales, followed by that of the amplitude.</summary>
    public void Set(ReadOnlySpan<double> logarithms)
    {
        for (var v = 0; v < variables; v++) _weights[v] = 5 * Math.Exp(-2 * logarithms[v]);
        Amplitude = Math.Exp(logarithms[variables]);
    }

    /// <summary>Writes the covariances of one point with the block of others that begins at the first.</summary>
    public void Covariances(Matrix points, int point, Matrix others, int first, Span<double> covariances)
    {
        var own = points.Cells[point..];
        var block = others.Cells[first..];
        if (Simd.Wide) Covariances<Lanes512>(own, points.Stride, block, others.Stride, covariances);
        else Covariances<Lanes>(own, points.Stride, block, others.Stride, covariances);
    }

    /// <summary>
    /// Adds the derivatives, by the logarithm of each length scale, of a weighted sum of the covariances between one
    /// point and a block of the same points. The factors of the sum are overwritten.
    /// </summary>
    public void AddGradient(Matrix points, int point, int first, Span<double> factors, Span<double> gradient)
    {
        var own = points.Cells[point..];
        var block = points.Cells[first..];
        if (Simd.Wide) AddGradient<Lanes512>(own, block, points.Stride, factors, gradient);
        else AddGradient<Lanes>(own, block, points.Stride, factors, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SquaredDistance<T>(T own, T other, T largest) where T : struct, ILanes<T>
    {
        var difference = own - other;
        return T.Min(difference * difference, largest);
    }

    private double LargestSquare(int variable) => variable < ordered ? double.MaxValue : 1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Covariances<T>(
        ReadOnlySpan<double> own, int ownStride, ReadOnlySpan<double> block, int stride, Span<double> covariances)
        where T : struct, ILanes<T>
    {
        ScaledDistances<T>(own, ownStride, block, stride, covariances);
        for (var j = 0; j < BlockWidth; j += T.Count)
        {
            var t = T.Load(covariances, j);
            var polynomial = T.MultiplyAdd(t, T.MultiplyAdd(t, 1.0 / 3, 1.0), 1.0);
            (polynomial * Amplitude * ElementaryFunctions.Exp(0.0 - t)).Store(covariances, j);
        }
    }

    // dk / d ln(length) = a (1 + t) exp(-t) / 3 times 5 d² / length²
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddGradient<T>(
        ReadOnlySpan<double> own, ReadOnlySpan<double> block, int stride, Span<double> factors, Span<double> gradient)
        where T : struct, ILanes<T>
    {
        Span<double> distances = stackalloc double[BlockWidth];
        ScaledDistances<T>(own, stride, block, stride, distances);
        for (var j = 0; j < BlockWidth; j += T.Count)
        {
            var t = T.Load(distances, j);
            (T.Load(factors, j) * (t + 1.0) * ElementaryFunctions.Exp(0.0 - t)).Store(factors, j);
        }

        for (var v = 0; v < variables; v++)
        {
            T x = own[v * stride], largest = LargestSquare(v), sum = 0.0;
            var row = block.Slice(v * stride, BlockWidth);
            for (var j = 0; j < BlockWidth; j += T.Count)
                sum = T.MultiplyAdd(T.Load(factors, j), SquaredDistance(x, T.Load(row, j), largest), sum);
            gradient[v] += Amplitude / 3 * _weights[v] * sum.Sum();
        }
    }

    // Writes t for each point of the block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ScaledDistances<T>(
        ReadOnlySpan<double> own, int ownStride, ReadOnlySpan<double> block, int stride, Span<double> distances)
        where T : struct, ILanes<T>
    {
        for (var j = 0; j < BlockWidth; j += 4 * T.Count)
        {
            T a = 0.0, b = 0.0, c = 0.0, d = 0.0;
            for (var v = 0; v < variables; v++)
            {
                T x = own[v * ownStride], weight = _weights[v], largest = LargestSquare(v);
                var row = block.Slice(v * stride + j, 4 * T.Count);
                a = T.MultiplyAdd(weight, SquaredDistance(x, T.Load(row, 0), largest), a);
                b = T.MultiplyAdd(weight, SquaredDistance(x, T.Load(row, T.Count), largest), b);
                c = T.MultiplyAdd(weight, SquaredDistance(x, T.Load(row, 2 * T.Count), largest), c);
                d = T.MultiplyAdd(weight, SquaredDistance(x, T.Load(row, 3 * T.Count), largest), d);
            }

            var tile = distances.Slice(j, 4 * T.Count);
            T.Min(T.Sqrt(a), LargestT).Store(tile, 0);
            T.Min(T.Sqrt(b), LargestT).Store(tile, T.Count);
            T.Min(T.Sqrt(c), LargestT).Store(tile, 2 * T.Count);
            T.Min(T.Sqrt(d), LargestT).Store(tile, 3 * T.Count);
        }
    }
}
