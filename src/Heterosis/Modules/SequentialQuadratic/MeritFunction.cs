using Heterosis.Numerics;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// The exact penalty function by which a line search judges points: the objective plus the weighted violations, with
/// Powell's rule for the weights (Lecture Notes in Mathematics 630, 1978).
/// </summary>
internal sealed class MeritFunction(ScaledProblem problem, Linearization model)
{
    private const double Safety = 1.2, MostNonlinearity = 10;

    private readonly double[] _weights = new double[problem.Outputs];

    public void Reset() => Array.Clear(_weights);

    /// <summary>Keeps each weight above its multiplier, so that the subproblem's step leads downhill.</summary>
    public void Update(ReadOnlySpan<double> multipliers)
    {
        for (var k = 1; k < _weights.Length; k++)
        {
            var least = Safety * Math.Abs(multipliers[k]);
            _weights[k] = Math.Max(least, (_weights[k] + least) / 2);
        }
    }

    /// <summary>The merit of a point less that of the centre. It is infinite if the point has no value.</summary>
    public double Change(Iterate point)
    {
        if (!point.HasValue) return double.PositiveInfinity;
        var change = point.Outputs[0] - model.Centre.Outputs[0];
        for (var k = 1; k < _weights.Length; k++) change += PenaltyChange(k, point.Outputs[k]);
        return change;
    }

    /// <summary>
    /// Whether a point breaks a constraint by far more than its gradient can explain. The merit need not show that,
    /// since a constraint that has not yet been active has no weight.
    /// </summary>
    public bool IsOutOfReach(Iterate point)
    {
        var distance = Blas1.Distance(point.Point, model.Centre.Point);
        for (var k = 1; k < _weights.Length; k++)
        {
            var explained = model.Violation(k, model.Centre.Outputs[k]) + model.GradientNorm(k) * distance;
            if (model.Violation(k, point.Outputs[k]) > MostNonlinearity * explained + model.Margins[k]) return true;
        }

        return false;
    }

    /// <summary>The change that the linear model predicts for a step.</summary>
    public double PredictedChange(ReadOnlySpan<double> step)
    {
        var change = Blas1.Dot(model.Jacobian[0], step);
        for (var k = 1; k < _weights.Length; k++) change += PenaltyChange(k, model.Predict(k, step));
        return change;
    }

    private double PenaltyChange(int output, double value) =>
        _weights[output] * (model.Violation(output, value) - model.Violation(output, model.Centre.Outputs[output]));
}
