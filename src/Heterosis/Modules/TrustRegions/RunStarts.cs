using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>Draws the points of which the best is the start of a run. They are moved inside hard constraints.</summary>
internal sealed class RunStarts(SearchContext context, TrustRegionSettings settings, ConstraintGuard guard)
{
    // A hop moves each real variable by up to 10% to 100% of so many first radii.
    private const double HopChance = 0.4, HopReach = 1.5;

    // After so many points in a row have stayed outside, only one in so many is moved, since that takes time.
    private const int Patience = 100;

    private readonly LocalFrame _frame = new(context.Box);
    private readonly double[] _step = Simd.Row(context.Box.Reals.Length);
    private readonly Batch _samples = context.NewBatch(settings.Samples);
    private long _pointsOutside;

    public Batch Anywhere()
    {
        for (var row = 0; row < _samples.Count; row++)
        {
            context.Box.Sample(_samples.Points[row], context.Random);
            Settle(_samples.Points[row]);
        }

        return _samples;
    }

    /// <summary>The points for a restart, which lie either anywhere or near the best point.</summary>
    /// <param name="best">The best point of all runs.</param>
    /// <param name="last">Where the last run ended.</param>
    public Batch Again(ReadOnlySpan<double> best, ReadOnlySpan<double> last)
    {
        // With noise the best value is luck, and a run ends long before it has converged. So it goes on where it was.
        if (settings.IsNoisy) return Near(last, 0);
        var hops = context.Random.Uniform() < HopChance;
        return hops ? Near(best, HopReach * settings.FirstRadius) : Anywhere();
    }

    private Batch Near(ReadOnlySpan<double> point, double longestReach)
    {
        _frame.Reset(point);
        for (var row = 0; row < _samples.Count; row++)
        {
            var reach = longestReach * Math.Pow(0.1, context.Random.Uniform());
            for (var i = 0; i < _frame.Dimension; i++) _step[i] = context.Random.Uniform(-reach, reach);
            _frame.Step(point, _step, _samples.Points[row]);
            Settle(_samples.Points[row]);
        }

        return _samples;
    }

    private void Settle(Span<double> point)
    {
        context.Box.Snap(point);
        var isWorthTrying = _pointsOutside < Patience || _pointsOutside % Patience == 0;
        _pointsOutside = isWorthTrying && guard.TryMoveInside(point) ? 0 : _pointsOutside + 1;
    }
}
