using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Landscapes;

/// <summary>A function whose value is passed through a map, such as a root.</summary>
internal sealed class MappedLandscape(Landscape inner, Func<double, double> map)
    : Landscape(inner.Size, inner.ScratchLength)
{
    public override double Evaluate(ReadOnlySpan<double> x, Span<double> scratch, SplitMix64? noise) =>
        map(inner.Evaluate(x, scratch, noise));
}
