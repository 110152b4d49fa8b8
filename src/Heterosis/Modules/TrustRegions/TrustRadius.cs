namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Powell's two radii: the trust region's Δ, which follows the success of the steps, and the resolution ρ ≤ Δ, which
/// only falls and keeps the points apart. The rules are those of COBYQA (Ragonneau, PhD thesis, 2022).
/// </summary>
/// <param name="shrink">The factor of Δ after a poor step.</param>
/// <param name="refinement">The factor of ρ when no step helps.</param>
internal sealed class TrustRadius(double shrink, double refinement)
{
    public const double PoorRatio = 0.1, GoodRatio = 0.7;

    // A region of this radius holds any box.
    private const double Largest = 1e10;

    /// <summary>Δ</summary>
    public double Radius { get; private set; }

    /// <summary>ρ</summary>
    public double Resolution { get; private set; }

    public bool IsAtResolution => Radius == Resolution;

    /// <summary>Points up to this distance from the centre are equally worth keeping.</summary>
    public double Near => Math.Max(Radius / 10, Resolution);

    /// <summary>A point beyond this distance from the centre may be why a step has failed.</summary>
    public double Remote => Math.Max(Radius, 2 * Resolution);

    public void Reset(double radius)
    {
        Radius = radius;
        Resolution = radius;
    }

    /// <summary>Follows a step of this length, which gained this ratio of what the models had predicted.</summary>
    public void Update(double ratio, double length)
    {
        var shrunk = shrink * Radius;
        if (!(ratio > PoorRatio)) Set(shrunk);
        else if (ratio <= GoodRatio) Set(Math.Max(shrunk, length));
        else Set(Math.Min(2 * Radius, Math.Max(shrunk, 2 * length)));
    }

    /// <summary>Follows a step that is much shorter than the resolution.</summary>
    public void Collapse() => Set(refinement * Radius);

    public void Refine()
    {
        Resolution *= refinement;
        Radius = Math.Max(shrink * Radius, Resolution);
    }

    private void Set(double radius) => Radius = radius <= 1.4 * Resolution ? Resolution : Math.Min(radius, Largest);
}
