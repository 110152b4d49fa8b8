using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>A point of a <see cref="ScaledProblem"/> with its outputs.</summary>
internal sealed class Iterate(ScaledProblem problem)
{
    /// <summary>The real coordinates as shares of their ranges, in a padded row.</summary>
    public double[] Point { get; } = Simd.Row(problem.Dimension);

    /// <summary>The scaled objective, and then the scaled constraints. One that is unknown is NaN.</summary>
    public double[] Outputs { get; } = new double[problem.Outputs];

    public Fitness Fitness { get; set; } = Fitness.Failed;

    /// <summary>Whether all outputs are known.</summary>
    public bool HasValue => !double.IsNaN(Outputs[0]);

    public void CopyFrom(Iterate other)
    {
        other.Point.CopyTo(Point, 0);
        other.Outputs.CopyTo(Outputs, 0);
        Fitness = other.Fitness;
    }
}
