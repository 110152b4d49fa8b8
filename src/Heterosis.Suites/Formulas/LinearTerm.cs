using System.Runtime.CompilerServices;

namespace Heterosis.Suites.Formulas;

/// <summary>The term z of a linear slope, which is meant for coordinates that are not negative.</summary>
internal readonly struct LinearTerm : ISeparableTerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T z, int j) where T : struct, ILanes<T> => z;
}
