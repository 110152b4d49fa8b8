using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>One generation's samples, and what selection made of them.</summary>
internal sealed class Generation(int lambda, int n)
{
    public int Size => lambda;

    /// <summary>How many generations have been evaluated.</summary>
    public long Number { get; set; }

    /// <summary>The standard normal samples z.</summary>
    public Matrix Z { get; } = new(Triangular.Rounded(lambda), n);

    /// <summary>The samples from best to worst.</summary>
    public int[] Order { get; } = new int[lambda];

    /// <summary>The weighted mean of the selected z.</summary>
    public double[] MeanZ { get; } = Simd.Row(n);

    /// <summary>The weighted mean of the selected steps y.</summary>
    public double[] MeanY { get; } = Simd.Row(n);

    /// <summary>Whether sigma is still far too small, which makes the steps say nothing of the shape (h = 0).</summary>
    public bool Stalled { get; set; }
}
