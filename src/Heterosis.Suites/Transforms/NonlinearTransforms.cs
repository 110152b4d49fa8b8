using System.Runtime.CompilerServices;
using Heterosis.Suites.Primitives;

namespace Heterosis.Suites.Transforms;

/// <summary>Non-linear transforms, which break a function's symmetry, smoothness or continuity.</summary>
internal static class NonlinearTransforms
{
    /// <summary>T_osz of the CEC 2013 large-scale report: smooth, irregular oscillations about x.</summary>
    public static Transform Tosz(int n) => new CoordinatewiseTransform<ToszMap>(n, default);

    /// <summary>T_osz of one number.</summary>
    public static double ToszOf(double x)
    {
        Span<double> register = [x, 0, 0, 0, 0, 0, 0, 0];
        default(ToszMap).Map(Lanes.Load(register, 0), 0).Store(register, 0);
        return register[0];
    }

    /// <summary>T_osz of the CEC 2013 real-parameter report, which leaves all but the two ends alone.</summary>
    public static Transform ToszOfEnds(int n) => new ToszOfEndsTransform(n);

    /// <summary>T_asy: raises a positive coordinate x to the power 1 + β t √x, where t rises from 0 to 1.</summary>
    public static Transform Tasy(int n, double beta) => new CoordinatewiseTransform<TasyMap>(n, new TasyMap(n, beta));

    /// <summary>
    /// A step and then T_asy, as the code of CEC 2013 has it: a coordinate that the step does not make positive
    /// gets back the value that it had before the step.
    /// </summary>
    public static Transform TasyAfter(int n, double beta, Transform? step) =>
        step is null ? Tasy(n, beta) : new TasyAfterTransform(n, new TasyMap(n, beta), step);

    /// <summary>Rounds to a multiple of 1/2 each coordinate that is at least 1/2 from the centre's.</summary>
    public static Transform RoundToHalves(double[] centre, TieBreaking ties) =>
        new CoordinatewiseTransform<RoundingMap>(centre.Length, new RoundingMap(Simd.Row(centre), ties));

    /// <summary>Multiplies each coordinate by one of its two factors, according to its sign.</summary>
    public static Transform ScaleBySign(int n, Func<int, double> ofPositive, Func<int, double> ofNegative) =>
        new CoordinatewiseTransform<SignedScaleMap>(
            n, new SignedScaleMap(PointLayout.Table(n, ofPositive), PointLayout.Table(n, ofNegative)));

    /// <summary>The sines of all coordinates, followed by their cosines.</summary>
    public static Transform SinesAndCosines(int n) => new SinCosTransform(n);

    /// <summary>The oscillation transform T_osz of one coordinate.</summary>
    private readonly struct ToszMap : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T>
        {
            var h = LogOfPositive(T.Abs(x)) * (1 / Math.PI);
            var positive = x > 0.0;
            var oscillation = TrigPi.Sin(h * T.Select(positive, 10.0, 5.5))
                + TrigPi.Sin(h * T.Select(positive, 7.9, 3.1));
            return x * ElementaryFunctions.Exp(oscillation * 0.049);
        }
    }

    /// <summary>Applies T_osz to the first and the last coordinate only.</summary>
    private sealed class ToszOfEndsTransform(int n) : Transform(n, n)
    {
        public override void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            x[..Inputs].CopyTo(y);
            Span<double> ends = [x[0], x[Inputs - 1], 0, 0, 0, 0, 0, 0];
            default(ToszMap).Map(Lanes.Load(ends, 0), 0).Store(ends, 0);
            y[0] = ends[0];
            y[Inputs - 1] = ends[1];
        }
    }

    /// <summary>The asymmetry transform T_asy of one coordinate.</summary>
    private readonly struct TasyMap(int n, double beta) : ICoordinateMap
    {
        private readonly double[] _slopes = PointLayout.Ramp(n, t => beta * t);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T> =>
            x * ElementaryFunctions.Exp(T.Load(_slopes, j) * T.Sqrt(T.Abs(x)) * LogOfPositive(x));
    }

    /// <summary>Applies another transform and then T_asy, as <see cref="TasyAfter"/> describes.</summary>
    private sealed class TasyAfterTransform(int n, TasyMap asymmetry, Transform step) : Transform(n, n)
    {
        public override void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            step.Apply(x, y);
            if (Simd.Wide) Finish<Lanes512>(x, y);
            else Finish<Lanes>(x, y);
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private void Finish<T>(ReadOnlySpan<double> before, Span<double> y) where T : struct, ILanes<T>
        {
            for (var j = 0; j < Inputs; j += T.Count)
            {
                var after = y.Read<T>(j, Inputs);
                T.Select(after > 0.0, asymmetry.Map(after, j), T.Load(before, j)).Store(y, j);
            }
        }
    }

    /// <summary>The rounding of the non-continuous functions, as <see cref="RoundToHalves"/> describes.</summary>
    private readonly struct RoundingMap(double[] centre, TieBreaking ties) : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T>
        {
            var sign = ties == TieBreaking.AwayFromZero ? x & -0.0 : 0.0;
            var rounded = (T.Floor((x ^ sign) * 2.0 + 0.5) * 0.5) ^ sign;
            return T.Select(T.Abs(x - T.Load(centre, j)) < 0.5, x, rounded);
        }
    }

    /// <summary>The scaling that <see cref="ScaleBySign"/> describes.</summary>
    private readonly struct SignedScaleMap(double[] ofPositive, double[] ofNegative) : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T> =>
            x * T.Select(x > 0.0, T.Load(ofPositive, j), T.Load(ofNegative, j));
    }

    /// <summary>Maps n coordinates to their n sines followed by their n cosines.</summary>
    private sealed class SinCosTransform(int n) : Transform(n, 2 * n)
    {
        private readonly CoordinatewiseTransform<SineMap> _sines = new(n, new SineMap(0));
        private readonly CoordinatewiseTransform<SineMap> _cosines = new(n, new SineMap(0.5));

        public override void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            _sines.Apply(x, y);
            _cosines.Apply(x, y[Inputs..]);
        }
    }

    /// <summary>Computes sin(x + π phase).</summary>
    private readonly struct SineMap(double phase) : ICoordinateMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Map<T>(T x, int j) where T : struct, ILanes<T> => TrigPi.Sin(x * (1 / Math.PI) + phase);
    }

    // Zero where x is not positive, which makes T_osz and T_asy leave such coordinates alone.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogOfPositive<T>(T x) where T : struct, ILanes<T> =>
        ElementaryFunctions.Log(T.Select(x > 0.0, x, 1.0));
}
