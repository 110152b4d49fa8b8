using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>The linear model of every output at a point, and how far inside each constraint a step aims.</summary>
internal sealed class Linearization(ScaledProblem problem)
{
    public Iterate Centre { get; } = new(problem);

    /// <summary>The gradient of each output in a row.</summary>
    public Matrix Jacobian { get; } = new(problem.Outputs, problem.Dimension);

    /// <summary>The distance that each constraint is to keep from its limits, so that it holds exactly.</summary>
    public double[] Margins { get; } = new double[problem.Outputs];

    public double GradientNorm(int output) => Blas1.Nrm2(Jacobian[output]);

    public double Predict(int output, ReadOnlySpan<double> step) =>
        Centre.Outputs[output] + Blas1.Dot(Jacobian[output], step);

    /// <summary>A constraint's upper limit less its margin. No margin goes past the middle of an equality.</summary>
    public double UpperAim(int output)
    {
        var aim = problem.Upper(output) - Margins[output];
        return problem.Kind(output).IsEquality ? Math.Max(aim, 0) : aim;
    }

    public double LowerAim(int output) => problem.Kind(output).IsEquality ? -UpperAim(output) : double.NegativeInfinity;

    /// <summary>How far a constraint's value lies outside its aims.</summary>
    public double Violation(int output, double value) =>
        Math.Max(0, Math.Max(value - UpperAim(output), LowerAim(output) - value));

    /// <summary>States that a step stays in the cube and meets the aims. An unknown constraint is left free.</summary>
    /// <param name="constraints">Receives the bounds, and a row for each constraint.</param>
    /// <param name="reach">The share of the way to each bound that the step may go.</param>
    public void WriteConstraints(LinearConstraints constraints, double reach = 1)
    {
        for (var i = 0; i < problem.Dimension; i++)
            constraints.SetBounds(i, -reach * Centre.Point[i], reach * (1 - Centre.Point[i]));
        constraints.ClearRows();
        for (var k = 1; k < problem.Outputs; k++)
        {
            var value = Centre.Outputs[k];
            if (double.IsNaN(value)) constraints.AddRow(Jacobian[k], double.PositiveInfinity);
            else constraints.AddRow(Jacobian[k], LowerAim(k) - value, UpperAim(k) - value);
        }
    }

    /// <summary>Writes the point that a step from the centre leads to.</summary>
    public void WritePoint(Span<double> point, ReadOnlySpan<double> step)
    {
        for (var i = 0; i < problem.Dimension; i++)
        {
            var reachesUpperBound = step[i] >= 1 - Centre.Point[i];
            point[i] = reachesUpperBound ? 1 : Math.Clamp(Centre.Point[i] + step[i], 0, 1);
        }
    }
}
