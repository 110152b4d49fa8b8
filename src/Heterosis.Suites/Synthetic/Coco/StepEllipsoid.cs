using Heterosis.Suites.Formulas;
using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;
using Heterosis.Suites.Transforms;

namespace Heterosis.Suites.Synthetic.Coco;

/// <summary>
/// BBOB's step ellipsoid: an ellipsoid of the rounded and then rotated point. On the lowest plateau a slight slope
/// along the first coordinate remains.
/// </summary>
internal sealed class StepEllipsoid : Landscape
{
    private readonly Landscape _ellipsoid;

    public StepEllipsoid(int n, Transform rotation)
        : this(BaseFunctions.Sphere(n).After(rotation, Affine.IllCondition(n, 100)))
    {
    }

    private StepEllipsoid(Landscape ellipsoid)
        : base(ellipsoid.Size, PointLayout.PaddedLength(ellipsoid.Size) + ellipsoid.ScratchLength)
    {
        _ellipsoid = ellipsoid;
    }

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> scratch, SplitMix64? noise)
    {
        var rounded = scratch[..PointLayout.PaddedLength(Size)];
        for (var i = 0; i < Size; i++)
            rounded[i] = Math.Abs(x[i]) > 0.5 ? Math.Floor(x[i] + 0.5) : Math.Floor(10 * x[i] + 0.5) / 10;
        var plateau = _ellipsoid.Evaluate(rounded, scratch[rounded.Length..], noise);
        return 0.1 * Math.Max(1e-4 * Math.Abs(x[0]), plateau);
    }
}
