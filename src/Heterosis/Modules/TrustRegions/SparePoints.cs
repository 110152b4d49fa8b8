using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// Fills a batch for idle workers: with steps for other radii, then with replacements for remote points, and then with
/// points in new directions. They all improve the models, and any that is better becomes the centre.
/// </summary>
internal sealed class SparePoints(
    InterpolationSet set, CompositeStep step, GeometryStep geometry, ConstraintGuard guard, TrustRadius radius)
{
    private static readonly double[] RadiusFactors = [1, 3, 0.3];

    /// <param name="batch">It holds one point so far.</param>
    /// <param name="size">How many it should hold.</param>
    /// <param name="hasStep">Whether that point is the trust-region step, and not one for the farthest point.</param>
    public void Fill(Batch batch, int size, bool hasStep)
    {
        var usualLength = step.Length;
        foreach (var factor in RadiusFactors)
        {
            // About half of the batch is left for the geometry.
            if (2 * batch.Count > size || (factor == 1 && hasStep)) continue;
            step.Solve(factor * radius.Radius);
            var isNew = factor == 1 || Math.Abs(step.Length - usualLength) > usualLength / 4;
            if (factor == 1) usualLength = step.Length;
            if (!isNew || !(step.Length > radius.Resolution / 10)) continue;
            var point = batch.Points[batch.Count];
            set.Frame.Step(set.CentrePoint, step.Step, point);
            if (guard.TryMoveInside(point)) batch.Count++;
        }

        var order = set.NearestFirst();
        var rank = order.Length - (hasStep ? 1 : 2);
        for (var attempt = 0; attempt < 2 * size && batch.Count < size; attempt++)
        {
            var point = batch.Points[batch.Count];
            var isRemote = rank > 0 && set.DistanceOf(order[rank]) > radius.Remote;
            var hasPoint = isRemote
                ? geometry.TryReplace(order[rank], radius, point)
                : geometry.TryAdd(radius.Near, point);
            if (hasPoint) batch.Count++;
            rank--;
        }
    }
}
