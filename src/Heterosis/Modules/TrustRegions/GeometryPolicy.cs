using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Decides what the interpolation set needs after a poor step. A set that lacks a direction or is too small gets a new
/// point. A remote point is dropped if the others can do without it, and is otherwise replaced by a near one.
/// </summary>
internal sealed class GeometryPolicy(
    LocalModel model, GeometryStep step, TrustRadius radius, TrustRegionSettings settings)
{
    // One point is dropped at a time, and with it all that are so many times as far as a remote one.
    private const double VeryRemote = 10;

    private const int MostFailedAdditions = 3;

    private readonly InterpolationSet _set = model.Set;
    private int? _replaced;
    private int _failedAdditions;

    public enum Outcome
    {
        /// <summary>The set is not to blame for the poor step.</summary>
        Adequate,

        Dropped,

        /// <summary>A point has been written, whose result <see cref="Learn"/> needs.</summary>
        Proposed,
    }

    /// <summary>Whether the set cannot fix a gradient, and more points may help.</summary>
    public bool LacksDirections => _set.Count <= _set.Dimension && _failedAdditions < MostFailedAdditions;

    // Active constraints leave few directions whose curvature matters, and often none.
    private int LeastPoints =>
        model.Lagrangian.IsConstrained && !settings.IsNoisy ? _set.Dimension + 1 : settings.FirstPoints;

    /// <summary>Is called for each new resolution.</summary>
    public void Reset() => _failedAdditions = 0;

    public Outcome Improve(Span<double> point)
    {
        _replaced = null;
        var mayAdd = _failedAdditions < MostFailedAdditions;
        if (mayAdd && radius.IsAtResolution && step.TryAddDirection(radius.Resolution, point)) return Outcome.Proposed;

        var hasDropped = false;
        while (true)
        {
            var farthest = _set.NearestFirst()[^1];
            if (!(_set.DistanceOf(farthest) > (hasDropped ? VeryRemote : 1) * radius.Remote)) break;
            var isNeeded = _set.Count <= LeastPoints || !_set.IsRedundant(farthest);
            if (isNeeded && hasDropped) break;
            _replaced = farthest;
            if (isNeeded && step.TryReplace(farthest, radius, point)) return Outcome.Proposed;
            _set.Remove(farthest);
            hasDropped = true;
        }

        if (hasDropped) return Outcome.Dropped;
        _replaced = null;
        var wantsPoint = mayAdd && _set.Count < LeastPoints;
        return wantsPoint && step.TryAdd(radius.Resolution, point) ? Outcome.Proposed : Outcome.Adequate;
    }

    /// <summary>Takes in the proposed point, which is the batch's first.</summary>
    public void Learn(Batch batch)
    {
        var isUsable = model.TryExamine(batch, 0);
        if (_replaced is { } replaced)
        {
            var isBetter = isUsable && model.Merit.Gain(batch, 0) > 0;
            var isReplaced = isUsable && _set.TryReplace(replaced, batch, 0);
            if (!isReplaced) _set.Remove(replaced);
            else if (isBetter) _set.Centre = replaced;
            return;
        }

        var count = _set.Count;
        if (isUsable) model.Include(batch, 0, radius);
        if (_set.Count <= count) _failedAdditions++;
    }
}
