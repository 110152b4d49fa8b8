using System.Diagnostics;
using Heterosis.Modules.Surrogates;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Hybrids.OperatorSelection;

/// <summary>
/// Ridge regression with a radial basis function round each point: Hardy's inverse multiquadric, 1 / sqrt(1 + r² / n),
/// where r is the Mahalanobis distance under the points' own covariance. Far from the points it predicts 0.
/// </summary>
/// <param name="units">Each coordinate's natural length, such as its range.</param>
/// <param name="capacity">The most points in a fit.</param>
/// <param name="work">Counts what it computes.</param>
internal sealed class RadialBasisModel(double[] units, int capacity, WorkCounter work)
{
    // It smooths a rugged function, and keeps the system regular when points coincide. It was chosen on CEC 2014.
    private const double Ridge = 0.01;

    private readonly int _n = units.Length;
    private readonly Whitening _whitening = new(units, capacity + 1);
    private readonly Matrix _meanAndPoints = new(capacity + 1, units.Length);
    private readonly int[] _rowNumbers = [.. Enumerable.Range(0, capacity + 1)];

    // A column for each whitened point, so that one register holds a coordinate of several.
    private readonly Matrix _centres = new(units.Length, capacity);
    private readonly Matrix _gram = new(capacity, capacity);
    private readonly Cholesky _cholesky = new(capacity);
    private readonly double[] _weights = Simd.Row(capacity);
    private readonly double[] _basisValues = Simd.Row(capacity);
    private readonly double[] _whitened = Simd.Row(units.Length);

    private double WorkOfPrediction => _n * _n + capacity * (2 * _n + WorkCounter.Scalar);

    /// <summary>Fits a target at each of the first points. If that fails, the model is unusable.</summary>
    public bool TryFit(Matrix points, ReadOnlySpan<double> targets)
    {
        var count = targets.Length;
        Debug.Assert(count > 0 && count <= capacity && count <= points.Rows);
        work.Add(count * WorkOfPrediction + Math.Pow(capacity, 3) / 6);
        FitWhitening(points, count);
        for (var i = 0; i < count; i++)
        {
            _whitening.Apply(points[i], _whitened);
            for (var j = 0; j < _n; j++) _centres[j, i] = _whitened[j];
        }

        WriteGramMatrix(count);
        if (!_cholesky.TryFactorize(_gram)) return false;
        Blas1.Clear(_weights);
        targets.CopyTo(_weights);
        _cholesky.Solve(_weights);
        return true;
    }

    /// <summary>The model's value at a padded row.</summary>
    public double Predict(ReadOnlySpan<double> point)
    {
        work.Add(WorkOfPrediction);
        _whitening.Apply(point, _whitened);
        WriteBasisValues(_basisValues, first: 0);
        return Blas1.Dot(_basisValues, _weights);
    }

    // The map is centred on its first point, so the mean goes first. Summing steps keeps a shared coordinate exact.
    private void FitWhitening(Matrix points, int count)
    {
        var mean = _meanAndPoints[0];
        Blas1.Copy(mean, points[0]);
        for (var i = 0; i < count; i++)
        {
            Blas1.Copy(_meanAndPoints[i + 1], points[i]);
            Blas1.AddDifference(mean, mean, 1.0 / count, points[i], points[0]);
        }

        _whitening.Fit(_meanAndPoints, _rowNumbers.AsSpan(0, count + 1), decorrelates: true);
    }

    // The upper triangle. Rows without a point have only their diagonal, and so get the weight 0.
    private void WriteGramMatrix(int count)
    {
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < _n; j++) _whitened[j] = _centres[j, i];
            WriteBasisValues(_gram[i], first: i);
            _gram[i][count..].Clear();
        }

        for (var i = count; i < capacity; i++) Blas1.Clear(_gram[i]);
        for (var i = 0; i < capacity; i++) _gram[i, i] = 1 + Ridge;
    }

    private void WriteBasisValues(Span<double> values, int first)
    {
        if (Simd.Wide) WriteBasisValues<Lanes512>(values, first);
        else WriteBasisValues<Lanes>(values, first);
    }

    // The basis functions' values at the whitened point, from the register that holds the first.
    private void WriteBasisValues<T>(Span<double> values, int first) where T : struct, ILanes<T>
    {
        Simd.AssertPadded(values.Length, _centres.Stride);
        var point = _whitened.AsSpan(0, _n);
        var centres = _centres.Cells;
        var stride = _centres.Stride;
        T inverseN = 1.0 / _n;
        for (var i = first & -T.Count; i < values.Length; i += T.Count)
        {
            T squaredDistance = 0.0;
            for (var j = 0; j < point.Length; j++)
            {
                var difference = T.Load(centres, j * stride + i) - point[j];
                squaredDistance = T.MultiplyAdd(difference, difference, squaredDistance);
            }

            (1.0 / T.Sqrt(T.MultiplyAdd(squaredDistance, inverseN, 1.0))).Store(values, i);
        }
    }
}
