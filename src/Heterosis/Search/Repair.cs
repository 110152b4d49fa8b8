using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>Brings a new point, made from a parent, back into the box.</summary>
internal delegate void Repair(Span<double> x, ReadOnlySpan<double> parent, SearchContext context);

internal static class Repairs
{
    public static Choice<Repair> Choice { get; } = new("repair", "What becomes of a coordinate that leaves its bounds.",
    [
        new("midpoint", (x, parent, search) => Bounding.Midpoint(x, parent, search.Box.Lower, search.Box.Upper),
            "half-way from the parent to the bound"),
        new("clip", (x, _, search) => Bounding.Clip(x, search.Box.Lower, search.Box.Upper), "on the bound"),
        new("reflect", (x, _, search) => Bounding.Reflect(x, search.Box.Lower, search.Box.Upper), "mirrored at the bound"),
        new("redraw", (x, _, search) => Bounding.Redraw(x, search.Random.Uniforms(search.Dimension), search.Box.Lower, search.Box.Upper),
            "uniform between the bounds"),
    ]);
}
