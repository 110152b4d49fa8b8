namespace Heterosis.Search;

/// <summary>
/// The real coordinates of the box as shares of their ranges, from 0 to 1. A method that works there depends on no
/// variable's origin or unit, and leaves integers and categories as they are.
/// </summary>
internal sealed class UnitCube(Box box)
{
    private readonly int[] _reals = box.Reals;

    public int Dimension => _reals.Length;

    /// <summary>The share of a real coordinate's range from which searches start: usually 1.</summary>
    public double StartWidth(int i) => box.StartWidth[_reals[i]] / box.Width[_reals[i]];

    public void FromBox(ReadOnlySpan<double> point, Span<double> shares)
    {
        for (var i = 0; i < _reals.Length; i++)
        {
            var j = _reals[i];
            shares[i] = Math.Clamp((point[j] - box.Lower[j]) / box.Width[j], 0, 1);
        }
    }

    /// <summary>Writes the real coordinates of a point. Shares of 0 and 1 give the bounds exactly.</summary>
    public void ToBox(ReadOnlySpan<double> shares, Span<double> point)
    {
        for (var i = 0; i < _reals.Length; i++)
        {
            var j = _reals[i];
            var inside = Math.Clamp(box.Lower[j] + shares[i] * box.Width[j], box.Lower[j], box.Upper[j]);
            point[j] = shares[i] >= 1 ? box.Upper[j] : inside;
        }
    }
}
