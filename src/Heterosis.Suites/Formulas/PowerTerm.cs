using System.Runtime.CompilerServices;

namespace Heterosis.Suites.Formulas;

/// <summary>The term of the different powers function of BBOB: |z| to a real power from 2.</summary>
internal readonly struct PowerTerm(double[] exponents) : ISeparableTerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T z, int j) where T : struct, ILanes<T>
    {
        // The square is a factor of its own, so that 0 and NaN need no logarithm.
        var magnitude = T.Abs(z);
        var log = ElementaryFunctions.Log(T.Select(magnitude > 0.0, magnitude, 1.0));
        return z * z * ElementaryFunctions.Exp((T.Load(exponents, j) - 2.0) * log);
    }
}
