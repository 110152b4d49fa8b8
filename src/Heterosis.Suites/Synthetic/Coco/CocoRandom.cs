namespace Heterosis.Suites.Synthetic.Coco;

/// <summary>
/// The random numbers from which COCO draws its instances: Park and Miller's minimal standard generator with a
/// Bays-Durham shuffle, and the Box-Muller transform.
/// </summary>
internal static class CocoRandom
{
    private const long Multiplier = 16807, Modulus = int.MaxValue;
    private const int WarmUpSteps = 40, TableLength = 32;
    private const long StatesPerEntry = 67108865;

    /// <summary>The first numbers in (0, 1) from a seed.</summary>
    public static double[] Uniform(int count, long seed)
    {
        var state = seed;
        var table = new long[TableLength];
        for (var i = WarmUpSteps - 1; i >= 0; i--)
        {
            state = Next(state);
            if (i < TableLength) table[i] = state;
        }

        var last = table[0];
        var numbers = new double[count];
        for (var i = 0; i < count; i++)
        {
            var entry = last / StatesPerEntry;
            last = table[entry];
            state = Next(state);
            table[entry] = state;
            numbers[i] = (double)last / Modulus;
        }

        return numbers;
    }

    /// <summary>Standard normal numbers from a seed. All of them depend on the count.</summary>
    public static double[] Normal(int count, long seed)
    {
        var uniform = Uniform(2 * count, seed);
        var normal = new double[count];
        for (var i = 0; i < count; i++)
            normal[i] = Math.Sqrt(-2 * Math.Log(uniform[i])) * Math.Cos(Math.Tau * uniform[count + i]);
        return normal;
    }

    /// <summary>The indices that sort so many uniform numbers from a seed.</summary>
    public static int[] Permutation(int count, long seed)
    {
        var keys = Uniform(count, seed);
        return [.. Enumerable.Range(0, count).OrderBy(i => keys[i])];
    }

    private static long Next(long state) => state * Multiplier % Modulus;
}
