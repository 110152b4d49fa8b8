namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Chooses the steps of the finite differences. A forward difference is best where its truncation error equals its
/// rounding error, at 2 sqrt(error / curvature): Gill, Murray and Wright, Practical Optimization, 1981.
/// </summary>
internal sealed class DifferenceSteps(ScaledProblem problem, Linearization model, RoundingErrors errors)
{
    public const double Longest = 0.05;

    // About the square root of the rounding error. It is no round number, since exact values would then look rounded.
    private const double Usual = Math.PI / 2 * 1e-8;
    private const double WideningFactor = 30;
    private const int MostWidenings = 2;

    private readonly double[] _forward = new double[problem.Dimension], _steps = new double[problem.Dimension];
    private int _widenings;

    public bool IsCentral { get; set; }

    /// <summary>The step of each variable.</summary>
    public ReadOnlySpan<double> Steps
    {
        get
        {
            var widening = Math.Pow(WideningFactor, _widenings);
            for (var i = 0; i < _steps.Length; i++)
            {
                // The truncation error of a central difference is of second order.
                var forward = _forward[i];
                var step = IsCentral ? Math.Min(30 * forward, 0.5 * Math.Cbrt(forward * forward)) : forward;
                _steps[i] = Math.Min(widening * step, Longest);
            }

            return _steps;
        }
    }

    /// <summary>The longest step of a forward difference.</summary>
    public double LongestForward { get; private set; }

    /// <summary>Prepares a descent from a new start, where no curvature is known.</summary>
    public void Reset()
    {
        IsCentral = false;
        _widenings = 0;
        LongestForward = 0;
        Array.Clear(_forward);
        Raise(Math.Max(Usual, Math.Sqrt(errors.Resolution)));
    }

    /// <summary>Lengthens the steps to suit outputs that only change over a distance.</summary>
    public void Resolve(double distance) => Raise(Math.Min(Math.Max(0.3 * Math.Sqrt(distance), distance), Longest));

    /// <summary>Widens the steps for good, against errors that the values' digits do not show.</summary>
    public bool TryWiden()
    {
        if (_widenings == MostWidenings) return false;
        _widenings++;
        return true;
    }

    /// <summary>Fits the steps to the errors and to the curvature of the Lagrangian.</summary>
    public void Adapt(DampedBfgs hessian, ReadOnlySpan<double> multipliers)
    {
        // The distance over which the coarsest nearby constraint changes by its error.
        var blur = errors.Resolution;
        for (var k = 1; k < problem.Outputs; k++)
        {
            var slope = model.GradientNorm(k);
            var isNear = problem.Excess(k, model.Centre.Outputs[k]) > -0.1 * slope;
            if (isNear && slope > 0) blur = Math.Max(blur, errors[k] / slope);
        }

        // The curvature of the Lagrangian can vanish while that of its terms does not.
        var objectiveBlur = errors[0] / Math.Max(model.GradientNorm(0), double.Epsilon);
        var longest = Math.Min(2 * Math.Sqrt(Math.Max(blur, objectiveBlur)), Longest);
        var shortest = Math.Min(300 * blur, longest);
        var error = errors.Of(multipliers);
        LongestForward = 0;
        for (var i = 0; i < _forward.Length; i++)
        {
            var step = Math.Clamp(2 * Math.Sqrt(error / hessian.Matrix[i, i]), shortest, longest);
            _forward[i] = Irregular(i) * step;
            LongestForward = Math.Max(LongestForward, _forward[i]);
        }
    }

    /// <summary>A factor near 1 for each variable, so that the changes of a linear output share no divisor.</summary>
    public static double Irregular(int variable) => 1 - 0.1 * ((variable + 1) * Math.E % 1);

    private void Raise(double step)
    {
        for (var i = 0; i < _forward.Length; i++) _forward[i] = Math.Max(_forward[i], Irregular(i) * step);
        LongestForward = Math.Max(LongestForward, step);
    }
}
