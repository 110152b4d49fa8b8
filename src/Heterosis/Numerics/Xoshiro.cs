using System.Runtime.CompilerServices;

namespace Heterosis.Numerics;

/// <summary>
/// Eight interleaved xoshiro256+ generators (Blackman and Vigna, ACM TOMS 47(4), 2021).
/// There are eight at every vector width, so a seed gives the same uniform numbers on every processor.
/// </summary>
internal sealed class Xoshiro
{
    public const int Streams = Simd.MaxWidth;

    // Four words of state per stream, word by word. They are bits, held as doubles to suit the lanes.
    private readonly double[] _state = new double[4 * Streams];

    public Xoshiro(ulong seed)
    {
        for (var i = 0; i < _state.Length; i++) _state[i] = BitConverter.UInt64BitsToDouble(Mix(seed, (ulong)i));
    }

    /// <summary>Output number <paramref name="index"/> of SplitMix64: a seed derived from another.</summary>
    public static ulong Mix(ulong seed, ulong index)
    {
        var z = seed + (index + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>That output as a number in [0, 1).</summary>
    public static double Uniform(ulong seed, ulong index) => (long)(Mix(seed, index) >> 11) * (1.0 / (1L << 53));

    /// <summary>Fills a span, whose length is a multiple of <see cref="Streams"/>, with numbers in [0, 1).</summary>
    public void Fill(Span<double> uniforms)
    {
        if (Simd.Wide) Fill<Lanes512>(_state, uniforms);
        else Fill<Lanes>(_state, uniforms);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fill<T>(Span<double> state, Span<double> uniforms) where T : struct, ILanes<T>
    {
        T one = 1.0;
        for (var lane = 0; lane < Streams; lane += T.Count)
        {
            T s0 = T.Load(state, lane), s1 = T.Load(state, lane + Streams);
            T s2 = T.Load(state, lane + 2 * Streams), s3 = T.Load(state, lane + 3 * Streams);
            for (var i = lane; i < uniforms.Length; i += Streams)
            {
                // The top 52 bits become the fraction of a number in [1, 2); the weak low bits are dropped.
                (((T.AddBits(s0, s3) >>> 12) | one) - one).Store(uniforms, i);
                var shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = (s3 << 45) | (s3 >>> 19);
            }

            s0.Store(state, lane);
            s1.Store(state, lane + Streams);
            s2.Store(state, lane + 2 * Streams);
            s3.Store(state, lane + 3 * Streams);
        }
    }
}
