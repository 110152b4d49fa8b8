using Heterosis.Numerics;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// How CMA-ES represents and learns the covariance C of its steps y. A sample is mean + sigma * scales * y, by element.
/// </summary>
internal interface ICovarianceModel
{
    /// <summary>
    /// The model's own cumulation rate for the step size, if it has one. Sigma then follows the squared length of its
    /// evolution path, in place of the usual rule.
    /// </summary>
    double? CSigma => null;

    /// <summary>The arithmetic of one generation, as <see cref="Search.WorkCounter"/> counts it.</summary>
    double Work => 0;

    /// <summary>Turns the generation's z into steps y ~ N(0, C). They stay valid until the next call.</summary>
    Matrix ComputeSteps(Generation generation);

    /// <summary>Replaces a step y by the z from which <see cref="ComputeSteps"/> would make it.</summary>
    void Whiten(Span<double> step);

    /// <summary>The variance of one coordinate of y: a diagonal element of C.</summary>
    double Variance(int coordinate);

    /// <summary>Learns from a ranked generation, and may change the scales.</summary>
    /// <returns>False if C is no longer positive definite to working precision. The model is then unusable.</returns>
    bool TryUpdate(Generation generation, Span<double> scales);
}
