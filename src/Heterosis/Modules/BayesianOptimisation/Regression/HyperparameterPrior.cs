namespace Heterosis.Modules.BayesianOptimisation.Regression;

/// <summary>
/// The prior and the bounds of a process's hyperparameters, for inputs in the unit cube and standardised targets. They
/// are the logarithms of the length scales, the amplitude and the noise, in that order. The amplitude's prior is
/// Gamma(2, 1), and the others are log-normal. That of the length scales grows with the dimension (Hvarfner, Hellsten
/// and Nardi, ICML 2024).
/// </summary>
/// <param name="variables">The number of variables.</param>
/// <param name="isNoisy">Whether noise is declared. If not, some may still stand for what the kernel misses.</param>
internal sealed class HyperparameterPrior(int variables, bool isNoisy)
{
    private static readonly Marginal Amplitude = new(Mode: 0, Variance: 1, Low: -4, High: 5);
    private static readonly Marginal DeclaredNoise = new(Mode: -5, Variance: 9, Low: -9, High: 1);
    private static readonly Marginal Nugget = new(Mode: -7, Variance: 16, Low: -20, High: 1);

    private readonly Marginal _length = new(
        Mode: Math.Sqrt(2) + Math.Log(variables) / 2 - 3, Variance: 3, Low: Math.Log(0.025), High: Math.Log(100));

    public int Count => variables + 2;

    public Marginal this[int k]
    {
        get
        {
            if (k < variables) return _length;
            if (k == variables) return Amplitude;
            return isNoisy ? DeclaredNoise : Nugget;
        }
    }

    /// <summary>The logarithm of the density, less its constant.</summary>
    public double LogDensity(ReadOnlySpan<double> hyperparameters)
    {
        var sum = 0.0;
        for (var k = 0; k < Count; k++)
        {
            var offset = hyperparameters[k] - this[k].Mode;
            sum += k == variables ? offset - Math.Exp(offset) : -offset * offset / (2 * this[k].Variance);
        }

        return sum;
    }

    /// <summary>The derivative of <see cref="LogDensity"/> by one hyperparameter, at a value of it.</summary>
    public double Slope(int k, double value) =>
        k == variables ? 1 - Math.Exp(value) : (this[k].Mode - value) / this[k].Variance;

    /// <summary>The prior of one hyperparameter's logarithm: its mode, the variance about it, and its bounds.</summary>
    internal sealed record Marginal(double Mode, double Variance, double Low, double High);
}
