using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>
/// The least step of a finite difference that a rounded objective allows. A forward difference is best where its
/// truncation error equals its rounding error, at 2 sqrt(error / curvature). The error comes from the values' digits
/// or, where they show none, from how far the probes must reach to change the value at all.
/// </summary>
/// <param name="firstLength">The length over which the gradient is taken to change, until that is measured.</param>
internal sealed class PrecisionStep(double firstLength)
{
    private const double Longest = 0.05, Growth = 30, LargestErrorShare = 0.005;

    private readonly OutputPrecision _precision = new();
    private double _forward, _curvature, _relativeJump;
    private bool _wasUnchanged;

    /// <summary>The step as a share of the ranges. It is 0 for exact values.</summary>
    public double Step(bool isCentral)
    {
        // The truncation error of a central difference is of second order.
        var central = Math.Clamp(0.2 * Math.Cbrt(_forward * _forward), _forward, Growth * _forward);
        return Math.Min(isCentral ? central : _forward, Longest);
    }

    /// <summary>Forgets what belonged to the last descent.</summary>
    public void Reset()
    {
        _forward = 0;
        _curvature = 0;
        _relativeJump = 0;
        _wasUnchanged = false;
    }

    /// <summary>
    /// Takes a step and the change of the gradient along it. Steps follow valleys, while probes cross them, so the
    /// estimate falls only slowly.
    /// </summary>
    public void LearnCurvature(ReadOnlySpan<double> step, ReadOnlySpan<double> gradientChange)
    {
        var curvature = MaxNorm(gradientChange) / MaxNorm(step);

        // Over a step shorter than the differences, the change is mostly their error.
        if (double.IsFinite(curvature) && MaxNorm(step) > _forward) _curvature = Math.Max(curvature, _curvature / 2);
    }

    /// <summary>Learns from evaluated probes, and tells whether to repeat them with a far longer step.</summary>
    public bool NeedsRepeat(FiniteDifferenceGradient differences, ReadOnlySpan<double> gradient)
    {
        var merit = FiniteDifferenceGradient.Merit(differences.Centre, differences.Centre);
        var leastChange = differences.Report(_precision);
        var isUnchanged = leastChange == 0;
        if (_wasUnchanged && merit != 0) _relativeJump = leastChange / Math.Abs(merit) / 3;
        _wasUnchanged = isUnchanged;
        if (isUnchanged)
        {
            _forward = Math.Max(_forward, Growth * differences.Step);
            return Step(differences.IsCentral) > differences.Step;
        }

        var spacing = _precision.Spacing();
        var error = (spacing > 0 ? spacing : _relativeJump * Math.Abs(merit)) / 2;
        _forward = 2 * Math.Sqrt(error / (_curvature > 0 ? _curvature : MaxNorm(gradient) / firstLength));
        var isTooShort = Step(differences.IsCentral) > Growth * differences.Step;

        // Forward differences have done their part once their error is a noticeable share of the gradient.
        if (error > LargestErrorShare * _forward * MaxNorm(gradient)) differences.IsCentral = true;
        return isTooShort;
    }

    private static double MaxNorm(ReadOnlySpan<double> vector)
    {
        var largest = double.Epsilon;
        foreach (var component in vector) largest = Math.Max(largest, Math.Abs(component));
        return largest;
    }
}
