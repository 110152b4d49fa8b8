using Heterosis.Numerics;

namespace Heterosis.Modules.TrustRegions;

/// <summary>Conditions A s ≤ b on a step s, which are collected one by one.</summary>
/// <param name="capacity">The most conditions.</param>
/// <param name="dimension">The number of variables.</param>
internal sealed class LinearInequalities(int capacity, int dimension)
{
    private readonly double[] _limits = new double[capacity];

    public int Count { get; private set; }

    /// <summary>A, whose first <see cref="Count"/> rows are in use.</summary>
    public Matrix Rows { get; } = new(capacity, dimension);

    /// <summary>b</summary>
    public Span<double> Limits => _limits.AsSpan(0, Count);

    public void Clear() => Count = 0;

    /// <summary>Adds the condition, multiplied by a factor. A negative one turns it round.</summary>
    public void Add(ReadOnlySpan<double> row, double limit, double factor = 1)
    {
        Blas1.Copy(Rows[Count], row);
        Blas1.Scal(Rows[Count], factor);
        _limits[Count] = factor * limit;
        Count++;
    }

    /// <summary>Adds the condition with a row of length 1, unless every step within reach meets it.</summary>
    public void AddWithinReach(ReadOnlySpan<double> row, double limit, double reach)
    {
        var length = Blas1.Nrm2(row);
        if (double.IsNormal(length) && limit <= reach * length) Add(row, limit, 1 / length);
    }

    /// <summary>Makes them conditions on what follows a first step. That step counts as meeting them.</summary>
    public void ShiftBy(ReadOnlySpan<double> step)
    {
        for (var k = 0; k < Count; k++) _limits[k] = Math.Max(0, _limits[k] - Blas1.Dot(Rows[k], step));
    }
}
