using Heterosis.Modules.LocalSearches;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.BayesianOptimisation.Regression;

/// <summary>
/// Finds a process's most probable hyperparameters by L-BFGS, projected onto their bounds, with a backtracking line
/// search. Each fit starts from the last.
/// </summary>
internal sealed class HyperparameterFit(GaussianProcess process, HyperparameterPrior prior)
{
    private const int MostIterations = 30, MostHalvings = 8;

    // The fit ends after two steps running that gain less than this in the logarithm of the density.
    private const double SmallGain = 0.02;

    // Steepest descent knows no length, so its step is kept shorter than the others.
    private const double LongestStep = 2, LongestFirstStep = 0.25;

    // Trials lie on a grid. Otherwise one fit after another would magnify the rounding errors of the inputs, and the
    // search would depend on the origin.
    private const double Grid = 1.0 / 4096;

    private readonly LbfgsInverseHessian _inverseHessian = new(Settings.Defaults, prior.Count);
    private readonly double[] _point = Simd.Row([.. Enumerable.Range(0, prior.Count).Select(k => prior[k].Mode)]);
    private readonly double[] _trial = Simd.Row(prior.Count), _step = Simd.Row(prior.Count);
    private readonly double[] _gradient = Simd.Row(prior.Count), _gradientChange = Simd.Row(prior.Count);

    /// <summary>The hyperparameters of the last fit.</summary>
    public ReadOnlySpan<double> Hyperparameters => _point.AsSpan(0, prior.Count);

    /// <summary>Fits the process to its first inputs, and leaves it conditioned on them.</summary>
    public void Run(int count)
    {
        _inverseHessian.Reset();
        var loss = Loss(_point, count);
        ComputeGradient();
        var smallGains = 0;
        for (var iteration = 0; iteration < MostIterations && smallGains < 2; iteration++)
        {
            ComputeStep();
            if (SearchLine(loss, count) is not { } lower)
            {
                process.Condition(_point, count);
                return;
            }

            smallGains = loss - lower < SmallGain ? smallGains + 1 : 0;
            loss = lower;
            TakeStep();
        }
    }

    // The negative logarithm of the posterior density.
    private double Loss(ReadOnlySpan<double> hyperparameters, int count)
    {
        process.Condition(hyperparameters, count);
        return -process.LogLikelihood() - prior.LogDensity(hyperparameters);
    }

    private void ComputeGradient()
    {
        process.LogLikelihoodGradient(_gradient);
        for (var k = 0; k < prior.Count; k++) _gradient[k] = -_gradient[k] - prior.Slope(k, _point[k]);
    }

    private bool IsBoundActive(int k) => _gradient[k] > 0 ? _point[k] <= prior[k].Low : _point[k] >= prior[k].High;

    private void ComputeStep()
    {
        for (var k = 0; k < prior.Count; k++) _step[k] = IsBoundActive(k) ? 0 : -_gradient[k];
        if (_inverseHessian.Count > 0) _inverseHessian.Multiply(_step);

        var longest = _inverseHessian.Count > 0 ? LongestStep : LongestFirstStep;
        var largest = longest;
        for (var k = 0; k < prior.Count; k++)
        {
            if (IsBoundActive(k)) _step[k] = 0;
            largest = Math.Max(largest, Math.Abs(_step[k]));
        }

        Blas1.Scal(_step, longest / largest);
    }

    // Gives the loss of the first trial that lowers it.
    private double? SearchLine(double loss, int count)
    {
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            for (var k = 0; k < prior.Count; k++)
            {
                var moved = _point[k] + Math.ScaleB(_step[k], -halvings);
                _trial[k] = Math.Clamp(Math.Round(moved / Grid) * Grid, prior[k].Low, prior[k].High);
            }

            var trialLoss = Loss(_trial, count);
            if (trialLoss < loss) return trialLoss;
        }

        return null;
    }

    private void TakeStep()
    {
        Blas1.Subtract(_step, _trial, _point);
        Blas1.Copy(_point, _trial);
        Blas1.Copy(_gradientChange, _gradient);
        ComputeGradient();
        for (var k = 0; k < prior.Count; k++)
            _gradientChange[k] = _step[k] == 0 ? 0 : _gradient[k] - _gradientChange[k];
        _inverseHessian.Update(_step, _gradientChange);
    }
}
