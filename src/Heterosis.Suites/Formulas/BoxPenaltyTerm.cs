using System.Runtime.CompilerServices;

namespace Heterosis.Suites.Formulas;

/// <summary>The term of the penalty f_pen of BBOB: weight max(0, |z| - bound)².</summary>
internal readonly struct BoxPenaltyTerm(double bound, double weight) : ISeparableTerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T z, int j) where T : struct, ILanes<T>
    {
        var excess = T.Max(T.Abs(z) - bound, 0.0);
        return excess * excess * weight;
    }
}
