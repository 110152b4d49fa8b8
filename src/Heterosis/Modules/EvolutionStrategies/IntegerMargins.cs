using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Applies an <see cref="IntegerMargin"/> to each integer coordinate of a <see cref="GaussianDistribution"/>. These are
/// neither folded nor penalised at their bounds, since the margin keeps their means near the box.
/// </summary>
internal sealed class IntegerMargins
{
    private readonly ICovarianceModel _covariance;
    private readonly IntegerMargin[] _margins;
    private readonly bool[] _isInteger;
    private readonly double[] _positions;

    public IntegerMargins(Box box, ICovarianceModel covariance, int lambda, double alpha)
    {
        _covariance = covariance;
        _margins = Array.ConvertAll(box.Integers, integer => new IntegerMargin(integer, alpha));
        _positions = new double[lambda];
        _isInteger = new bool[box.Dimension];
        foreach (var margin in _margins) _isInteger[margin.Coordinate] = true;
    }

    public bool Covers(int coordinate) => _isInteger[coordinate];

    /// <summary>Writes the integer coordinates of the sample with the step y, at their levels.</summary>
    public void Round(
        Span<double> x, ReadOnlySpan<double> mean, double sigma, ReadOnlySpan<double> scales, ReadOnlySpan<double> y)
    {
        foreach (var margin in _margins)
        {
            var j = margin.Coordinate;
            x[j] = margin.Round(mean[j] + sigma * scales[j] * y[j]);
        }
    }

    /// <summary>Changes the parents' steps and their z by <see cref="IntegerMargin.CentreParents"/>.</summary>
    public void CentreParents(
        Generation generation, Matrix steps, ReadOnlySpan<double> mean, double sigma, ReadOnlySpan<double> scales)
    {
        var parents = generation.Order.AsSpan(0, generation.Parameters.Mu);
        var positions = _positions.AsSpan(0, parents.Length);
        var hasAnyMoved = false;
        foreach (var margin in _margins)
        {
            var j = margin.Coordinate;
            var unit = sigma * scales[j];
            for (var k = 0; k < parents.Length; k++) positions[k] = mean[j] + unit * steps[parents[k], j];
            if (!margin.CentreParents(mean[j], positions)) continue;
            for (var k = 0; k < parents.Length; k++) steps[parents[k], j] = (positions[k] - mean[j]) / unit;
            hasAnyMoved = true;
        }

        if (!hasAnyMoved) return;
        foreach (var parent in parents)
        {
            steps[parent].CopyTo(generation.Z[parent]);
            _covariance.Whiten(generation.Z[parent]);
        }
    }

    /// <summary>Changes the mean and the scales so that every margin holds.</summary>
    public void Correct(Span<double> mean, double sigma, Span<double> scales)
    {
        foreach (var margin in _margins)
        {
            var j = margin.Coordinate;
            var unit = sigma * Math.Sqrt(_covariance.Variance(j));
            (mean[j], var deviation) = margin.Correct(mean[j], unit * scales[j]);
            scales[j] = deviation / unit;
        }
    }
}
