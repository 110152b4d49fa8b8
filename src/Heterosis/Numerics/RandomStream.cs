using System.Runtime.CompilerServices;

namespace Heterosis.Numerics;

/// <summary>A run's random numbers, made a block at a time by vector code. Not thread-safe.</summary>
internal sealed class RandomStream(ulong seed)
{
    private const int Block = 512;

    private readonly Xoshiro _generator = new(seed);
    private Supply _uniforms = new(null);
    private Supply _normals = new(Variates.ToNormal);
    private Supply _cauchys = new(Variates.ToCauchy);

    /// <summary>A number in [0, 1).</summary>
    public double Uniform() => _uniforms.Next(_generator);

    public double Uniform(double min, double max) => min + Uniform() * (max - min);

    /// <summary>An integer in [0, count).</summary>
    public int Below(int count) => double.ConvertToIntegerNative<int>(Uniform() * count);

    public double Normal(double mean = 0, double deviation = 1) => mean + deviation * _normals.Next(_generator);

    /// <summary>A normal number, drawn again until it lies between 0 and 1. The mean must not be far outside.</summary>
    public double NormalInUnit(double mean, double deviation)
    {
        while (true)
        {
            if (Normal(mean, deviation) is > 0 and < 1 and var number) return number;
        }
    }

    public double Cauchy(double location, double scale) => location + scale * _cauchys.Next(_generator);

    /// <summary>
    /// A row of numbers in [0, 1), valid until the next draw. Its padding holds arbitrary numbers of that range.
    /// </summary>
    public ReadOnlySpan<double> Uniforms(int count) => _uniforms.Take(_generator, count);

    public void FillNormal(Span<double> numbers) =>
        _normals.Take(_generator, numbers.Length)[..numbers.Length].CopyTo(numbers);

    /// <summary>Writes 0, 1, 2... in a random order.</summary>
    public void Permute(Span<int> order)
    {
        for (var i = 0; i < order.Length; i++)
        {
            var other = Below(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
    }

    private struct Supply(Action<Span<double>>? transform)
    {
        private double[] _numbers = [];
        private int _next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next(Xoshiro generator)
        {
            if (_next >= _numbers.Length) Refill(generator, 1);
            return _numbers[_next++];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<double> Take(Xoshiro generator, int count)
        {
            // Room for the widest padding is kept at every width, so that all widths draw the same numbers.
            if (_next + count + Simd.MaxWidth > _numbers.Length) Refill(generator, count + Simd.MaxWidth);
            var row = _numbers.AsSpan(_next, Simd.Padded(count));
            _next += count;
            return row;
        }

        // What is left moves to the front, so that long rows waste no numbers.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private void Refill(Xoshiro generator, int needed)
        {
            const int Pairs = 2 * Xoshiro.Streams;
            var kept = (_numbers.Length - _next) / Pairs * Pairs;
            var rest = _numbers.AsSpan(_numbers.Length - kept);
            if (needed > _numbers.Length) _numbers = new double[(needed + Block - 1) / Block * Block];
            rest.CopyTo(_numbers);
            generator.Fill(_numbers.AsSpan(kept));
            transform?.Invoke(_numbers.AsSpan(kept));
            _next = 0;
        }
    }
}
