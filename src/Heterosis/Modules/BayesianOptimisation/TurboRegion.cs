using Heterosis.Numerics;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The trust region of TuRBO (Eriksson and others, NeurIPS 2019): a box about the best point, with sides in proportion
/// to the length scales. It doubles after several successes running, and halves after several failures. It always holds
/// each integer's neighbours.
/// </summary>
/// <param name="space">The variables.</param>
/// <param name="length">The first <see cref="Length"/>.</param>
/// <param name="batchSize">The points of a batch.</param>
/// <param name="isNoisy">Whether noise hides some successes, so that the region waits twice as long to halve.</param>
internal sealed class TurboRegion(InputSpace space, double length, int batchSize, bool isNoisy)
{
    public const double LeastLength = 1.0 / 128, GreatestLength = 1.6;

    private const int SuccessesToGrow = 3;

    private readonly double[] _low = new double[space.Ordered], _high = new double[space.Ordered];
    private readonly int _failuresToShrink = (isNoisy ? 2 : 1) * Math.Max(4, space.Dimension);
    private int _successes, _failures;

    /// <summary>The geometric mean of the sides, before the bounds cut them.</summary>
    public double Length { get; private set; } = length;

    public bool HasCollapsed => Length < LeastLength;

    public double[] Centre { get; } = new double[space.Dimension];

    /// <summary>Counts a batch as a success or a failure.</summary>
    public void Adapt(bool isSuccess)
    {
        _successes = isSuccess ? _successes + 1 : 0;
        _failures = isSuccess ? 0 : _failures + batchSize;
        if (_successes == SuccessesToGrow) Resize(2);
        if (_failures >= _failuresToShrink) Resize(0.5);
    }

    /// <summary>Sets the sides about the <see cref="Centre"/>, from the ordered variables' length scales.</summary>
    public void Shape(ReadOnlySpan<double> lengthScales)
    {
        var logSum = 0.0;
        foreach (var scale in lengthScales) logSum += Math.Log(scale);
        var geometricMean = Math.Exp(logSum / lengthScales.Length);
        for (var v = 0; v < space.Ordered; v++)
        {
            var reach = Length / 2 * lengthScales[v] / geometricMean;
            _low[v] = Math.Max(0, Centre[v] - reach);
            _high[v] = Math.Min(space.Upper(v), Centre[v] + reach);
            if (v < space.Reals) continue;
            _low[v] = Math.Min(_low[v], space.Round(v, Centre[v], levels: -1));
            _high[v] = Math.Max(_high[v], space.Round(v, Centre[v], levels: 1));
        }
    }

    /// <summary>Draws an input uniformly. In a small region, most categories keep the centre's choice.</summary>
    public void Sample(Span<double> input, RandomStream random)
    {
        for (var v = 0; v < space.Ordered; v++) input[v] = random.Uniform(_low[v], _high[v]);
        for (var v = space.Reals; v < space.Ordered; v++) input[v] = space.Round(v, input[v]);
        for (var v = space.Ordered; v < space.Dimension; v++)
            input[v] = random.Uniform() < Length ? random.Below(space.Choices(v)) : Centre[v];
    }

    /// <summary>Takes a normal step within the region, whose deviations are a share of the sides.</summary>
    public void Step(ReadOnlySpan<double> from, double share, Span<double> input, RandomStream random)
    {
        for (var v = 0; v < space.Ordered; v++)
            input[v] = Math.Clamp(random.Normal(from[v], share * (_high[v] - _low[v])), _low[v], _high[v]);

        // A short step would never change a discrete variable, so about one of them moves by itself.
        var chance = 1.0 / (space.Dimension - space.Reals + 1);
        for (var v = space.Reals; v < space.Ordered; v++)
        {
            var levels = random.Uniform() < chance ? 2 * random.Below(2) - 1 : 0;
            input[v] = space.Round(v, Math.Clamp(space.Round(v, input[v], levels), _low[v], _high[v]));
        }

        for (var v = space.Ordered; v < space.Dimension; v++)
            input[v] = random.Uniform() < chance ? random.Below(space.Choices(v)) : from[v];
    }

    private void Resize(double factor)
    {
        Length = Math.Min(factor * Length, GreatestLength);
        _successes = 0;
        _failures = 0;
    }
}
