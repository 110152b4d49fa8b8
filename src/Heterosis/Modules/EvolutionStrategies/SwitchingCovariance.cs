using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// Uses one covariance model for some generations, and then another. The second inherits each coordinate's standard
/// deviation through the scales.
/// </summary>
internal sealed class SwitchingCovariance(ICovarianceModel first, double generations, ICovarianceModel second)
    : ICovarianceModel
{
    private bool _hasSwitched;

    public double Work => Current.Work;

    private ICovarianceModel Current => _hasSwitched ? second : first;

    public Matrix ComputeSteps(Generation generation) => Current.ComputeSteps(generation);

    public void Whiten(Span<double> step) => Current.Whiten(step);

    public double Variance(int coordinate) => Current.Variance(coordinate);

    public bool TryUpdate(Generation generation, Span<double> scales)
    {
        if (!Current.TryUpdate(generation, scales)) return false;
        if (_hasSwitched || generation.Number < generations) return true;

        for (var j = 0; j < generation.Z.Columns; j++) scales[j] *= Math.Sqrt(first.Variance(j));
        _hasSwitched = true;
        return true;
    }
}
