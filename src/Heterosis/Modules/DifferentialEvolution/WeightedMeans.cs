namespace Heterosis.Modules.DifferentialEvolution;

/// <summary>The two means that adaptive DE takes over a generation's successful values.</summary>
internal struct WeightedMeans
{
    private double _weights, _sum, _squares;

    public readonly bool IsEmpty => _weights == 0;

    public readonly double Arithmetic => _sum / _weights;

    /// <summary>The Lehmer mean, which leans to the larger values. It is 0 if they all were.</summary>
    public readonly double Lehmer => _sum > 0 ? _squares / _sum : 0;

    public void Add(double value, double weight)
    {
        _weights += weight;
        _sum += weight * value;
        _squares += weight * value * value;
    }
}
