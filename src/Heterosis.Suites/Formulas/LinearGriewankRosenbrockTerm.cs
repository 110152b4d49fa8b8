using System.Runtime.CompilerServices;

namespace Heterosis.Suites.Formulas;

/// <summary>
/// The term of the Griewank-Rosenbrock function of BBOB: t / 4000 + 1 - cos t, where t is Rosenbrock's term.
/// </summary>
internal readonly struct LinearGriewankRosenbrockTerm : IPairTerm
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T z, T next) where T : struct, ILanes<T>
    {
        var t = RosenbrockTerm.Of(z, next);
        return T.MultiplyAdd(TrigPi.SinSquared(t * (1 / Math.Tau)), 2.0, t * (1.0 / 4000));
    }
}
