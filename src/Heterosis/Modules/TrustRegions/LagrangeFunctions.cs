using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// For each of some points, the function of least norm that is 1 there and 0 at the others. Their coefficients are the
/// pseudo-inverse of the points' features, which is updated as points come and go (Greville, SIAM Review 2, 1960).
/// Each update takes a few passes over the coefficients, and first corrects what rounding has left in the new function.
/// </summary>
/// <param name="capacity">The most points.</param>
/// <param name="size">The number of features.</param>
/// <param name="work">Counts the passes.</param>
internal sealed class LagrangeFunctions(int capacity, int size, WorkCounter work)
{
    private readonly Matrix _features = new(capacity, size), _functions = new(capacity, size);
    private readonly double[] _candidate = Simd.Row(size), _residual = Simd.Row(size);
    private readonly double[] _values = new double[capacity];

    public int Count { get; private set; }

    /// <summary>How many points it has taken in so far.</summary>
    public long Arrivals { get; private set; }

    /// <summary>The features of the point to <see cref="Examine"/>, which the caller writes.</summary>
    public Span<double> Candidate => _candidate;

    /// <summary>Each function's value at the candidate.</summary>
    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count);

    /// <summary>
    /// Powell's β: the squared distance of the candidate's features from the span of the points'. Adding the candidate
    /// multiplies the determinant of the interpolation system by this.
    /// </summary>
    public double Beta { get; private set; }

    public ReadOnlySpan<double> this[int k] => _functions[k];

    public ReadOnlySpan<double> FeaturesOf(int k) => _features[k];

    public void Clear() => Count = 0;

    /// <summary>Computes <see cref="Values"/> and <see cref="Beta"/> for the candidate.</summary>
    public void Examine()
    {
        work.Add(4.0 * Count * size);
        Blas1.Copy(_residual, _candidate);
        for (var k = 0; k < Count; k++) _values[k] = Blas1.Dot(_functions[k], _candidate);
        if (Count == size)
        {
            Beta = 0;
            return;
        }

        for (var k = 0; k < Count; k++) Blas1.Axpy(_residual, -_values[k], _features[k]);
        VanishAtPoints(_residual, except: -1);
        Beta = Blas1.Dot(_residual, _residual);
    }

    /// <summary>Powell's σ: the factor of the determinant if the candidate replaces point k.</summary>
    public double Sigma(int k) => Blas1.Dot(_functions[k], _functions[k]) * Beta + _values[k] * _values[k];

    /// <summary>Adds the examined candidate as the last point. Its β must be positive.</summary>
    public void Add()
    {
        Debug.Assert(Beta > 0 && Count < capacity);
        Count++;
        Install(Count - 1);
    }

    /// <summary>Puts the examined candidate in the place of point t. Its σ must be positive.</summary>
    public void Replace(int t)
    {
        // This is the part of the candidate's features that the points other than t do not span.
        var alpha = Blas1.Dot(_functions[t], _functions[t]);
        Blas1.Axpby(_residual, Beta > 0 ? 1 : 0, _values[t] / alpha, _functions[t]);
        if (Count < size) Release(t);
        Install(t);
    }

    /// <summary>Removes point t, and moves the last point to its place.</summary>
    public void Remove(int t)
    {
        Release(t);
        Count--;
        Blas1.Copy(_functions[t], _functions[Count]);
        Blas1.Copy(_features[t], _features[Count]);
    }

    // The other functions need no longer vanish at point t, so each loses its component along that point's function.
    private void Release(int t)
    {
        work.Add(2.0 * Count * size);
        var released = _functions[t];
        var alpha = Blas1.Dot(released, released);
        for (var k = 0; k < Count; k++)
        {
            if (k != t) Blas1.Axpy(_functions[k], -Blas1.Dot(_functions[k], released) / alpha, released);
        }
    }

    // The residual becomes the function of the candidate, and the others are made to vanish there.
    private void Install(int t)
    {
        work.Add(4.0 * Count * size);
        Arrivals++;
        VanishAtPoints(_residual, except: t);
        Blas1.Scal(_residual, 1 / Blas1.Dot(_residual, _candidate));
        Blas1.Copy(_functions[t], _residual);
        Blas1.Copy(_features[t], _candidate);
        for (var k = 0; k < Count; k++)
        {
            if (k != t) Blas1.Axpy(_functions[k], -Blas1.Dot(_functions[k], _candidate), _residual);
        }
    }

    private void VanishAtPoints(Span<double> function, int except)
    {
        for (var k = 0; k < Count; k++)
        {
            if (k != except) Blas1.Axpy(function, -Blas1.Dot(function, _features[k]), _functions[k]);
        }
    }
}
