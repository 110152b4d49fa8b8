using System.Runtime.CompilerServices;

namespace Heterosis.Suites.Formulas;

/// <summary>
/// The term of the Weierstrass function of BBOB, which has the first 12 scales of <see cref="WeierstrassTerm"/>:
/// Σ 2¹⁻ᵏ sin² π3ᵏz over k = 0..11.
/// </summary>
internal readonly struct ShortWeierstrassTerm : ISeparableTerm
{
    private const int Scales = 12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T z, int j) where T : struct, ILanes<T>
    {
        T sum = 0.0, weight = 2.0;
        for (var k = 0; k < Scales; k++)
        {
            z -= T.Round(z);
            sum = T.MultiplyAdd(weight, TrigPi.SinSquared(z), sum);
            weight *= 0.5;
            z *= 3.0;
        }

        return sum;
    }
}
