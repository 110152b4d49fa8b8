using System.Diagnostics;
using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The transformation matrix of LM-MA-ES, the limited-memory matrix adaptation evolution strategy (Loshchilov,
/// Glasmachers and Beyer, IEEE TEVC 23(2), 2019). A few evolution paths with different time horizons stretch the
/// distribution, at a cost of n ln(n) per point. Its rates need more than 2 lambda variables.
/// </summary>
internal sealed class LimitedMemoryMatrix(int n, int lambda) : ICovarianceModel
{
    private readonly Matrix _evolutionPaths = new(PathCount(n), n), _steps = new(lambda, n);
    private int _pathsInUse;

    public double? CSigma => 2.0 * lambda / n;

    public static int PathCount(int n) => 4 + (int)(3 * Math.Log(n));

    public Matrix ComputeSteps(Generation generation)
    {
        for (var sample = 0; sample < generation.Lambda; sample++)
        {
            var y = _steps[sample];
            generation.Z[sample].CopyTo(y);
            var learningRate = 1.0 / n;
            for (var k = 0; k < _pathsInUse; k++)
            {
                var path = _evolutionPaths[k];
                Blas1.Axpby(y, 1 - learningRate, learningRate * Blas1.Dot(path, y), path);
                learningRate /= 1.5;
            }
        }

        return _steps;
    }

    // Each stretch is undone by the Sherman-Morrison formula, the last one first.
    public void Whiten(Span<double> step)
    {
        for (var k = _pathsInUse - 1; k >= 0; k--)
        {
            var path = _evolutionPaths[k];
            var learningRate = 1.0 / n / Math.Pow(1.5, k);
            var along = Blas1.Dot(path, step) / (1 - learningRate + learningRate * Blas1.Dot(path, path));
            Blas1.Axpby(step, 1 / (1 - learningRate), -learningRate * along / (1 - learningRate), path);
        }
    }

    // The few stretched directions change any one coordinate's variance little.
    public double Variance(int coordinate) => 1;

    public bool TryUpdate(Generation generation, Span<double> scales)
    {
        Debug.Assert(n > 2 * lambda);
        var cumulationRate = (double)lambda / n;
        for (var k = 0; k < _evolutionPaths.Rows; k++)
        {
            var weight = generation.Parameters.PathNormalization(cumulationRate);
            Blas1.Axpby(_evolutionPaths[k], 1 - cumulationRate, weight, generation.MeanZ);
            cumulationRate /= 4;
        }

        _pathsInUse = (int)Math.Min(generation.Number, _evolutionPaths.Rows);
        return true;
    }
}
