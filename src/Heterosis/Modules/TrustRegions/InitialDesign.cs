using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The first points of a run: a step from its start to either side along each axis, or two steps inwards near a bound.
/// Known points nearby take the place of as many of these as they can. With noise there are also steps along pairs of
/// axes, and the start is repeated to measure the noise.
/// </summary>
internal sealed class InitialDesign(
    SearchContext context, TrustRegionSettings settings, InterpolationSet set, ConstraintGuard guard)
{
    // A known point is used within so many radii. It, or a second step along an axis, must be at least this novel.
    private const double KnownReach = 2.5, UsefulNovelty = 0.1;

    // A point that has been paid for is taken in if it is this novel.
    private const double LeastNovelty = 1e-4;

    // A point lies in a new direction if it is this share of the radius away from the span of the others.
    private const double NewDirection = 0.2;

    // A value is an outlier, such as a penalty for an invalid input, at so many times the median's distance.
    private const double OutlierFactor = 1e8;

    private readonly double[] _step = Simd.Row(set.Dimension), _start = Simd.Row(context.Dimension);
    private readonly double[] _differences = new double[set.Capacity];
    private readonly double[] _snapped = Simd.Row(context.Dimension);
    private readonly double _radius = settings.FirstRadius;

    /// <summary>The most points that it proposes.</summary>
    public int Capacity => Repeats + settings.FirstPoints + set.Dimension + settings.BatchSize;

    /// <summary>The row from which the last batch has points that only keep workers busy.</summary>
    public int FirstSpare { get; private set; }

    /// <summary>How many of a batch's first points are the start again.</summary>
    public int Repeats { get; } = settings.IsNoisy ? 4 : 0;

    /// <summary>Makes a new set of the start and the useful known points, and proposes the rest.</summary>
    /// <param name="start">The start is its first row, and has values.</param>
    /// <param name="known">Other evaluated points, nearest first.</param>
    /// <param name="batch">Receives the points.</param>
    public void Propose(Batch start, Batch known, Batch batch)
    {
        Blas1.Copy(_start, start.Points[0]);
        set.Frame.Reset(_start);
        set.Clear(_radius);
        set.Examine(_start);
        set.TryAdd(start, 0, _radius, 0);
        AddKnown(known);

        batch.Count = Repeats;
        for (var row = 0; row < Repeats; row++) Blas1.Copy(batch.Points[row], _start);
        ProposeSteps(batch);
        FirstSpare = batch.Count;
        for (var row = FirstSpare; row < PopulationSize.RoundUp(FirstSpare, settings.BatchSize); row++)
        {
            for (var i = 0; i < set.Dimension; i++) _step[i] = context.Random.Uniform(-_radius, _radius);
            if (TryWritePoint(batch.Points[batch.Count])) batch.Count++;
        }
    }

    /// <summary>Adds the evaluated steps to the set, without failures and outliers.</summary>
    public void Learn(Batch batch)
    {
        for (var row = Repeats; row < FirstSpare; row++)
        {
            if (!ModelledOutputs.HasValues(batch.Fitness[row])) continue;
            set.Examine(batch.Points[row]);
            set.TryAdd(batch, row, _radius, LeastNovelty);
        }

        RemoveOutliers();
    }

    private void AddKnown(Batch known)
    {
        // Room is kept for the directions that the known points may leave out.
        for (var row = 0; row < known.Count && set.Count + set.Dimension < set.Capacity; row++)
        {
            if (!ModelledOutputs.HasValues(known.Fitness[row]) || !HasSameDiscreteValues(known.Points[row])) continue;
            set.Examine(known.Points[row]);
            if (set.CandidateDistance <= KnownReach * _radius) set.TryAdd(known, row, _radius, UsefulNovelty);
        }
    }

    private void ProposeSteps(Batch batch)
    {
        var newDirection = Math.Pow(NewDirection * _radius * set.Basis.LinearWeight, 2);
        for (var k = 0; k < set.Basis.Size - 1; k++)
        {
            var needsMore = set.Count + batch.Count - Repeats < settings.FirstPoints;
            if (k >= set.Dimension && !needsMore) return;
            WriteStep(k);
            if (!TryWritePoint(batch.Points[batch.Count])) continue;
            set.Examine(batch.Points[batch.Count]);
            if (set.Lagrange.Beta > newDirection || (needsMore && set.Novelty(_radius) > UsefulNovelty)) batch.Count++;
        }
    }

    private bool TryWritePoint(Span<double> point)
    {
        set.Frame.Step(_start, _step, point);
        return guard.TryMoveInside(point);
    }

    // Halves of values have finite differences.
    private void RemoveOutliers()
    {
        var fitness = set.Points.Fitness;
        var atStart = fitness[0].Value / 2;
        for (var k = 0; k < set.Count; k++) _differences[k] = Math.Abs(fitness[k].Value / 2 - atStart);
        _differences.AsSpan(0, set.Count).Sort();
        var limit = OutlierFactor * _differences[set.Count / 2];
        for (var k = set.Count - 1; k > 0 && limit > 0; k--)
        {
            if (fitness[k].Value / 2 - atStart > limit) set.Remove(k);
        }
    }

    private bool HasSameDiscreteValues(ReadOnlySpan<double> point)
    {
        Blas1.Copy(_snapped, point);
        context.Box.Snap(_snapped);
        foreach (var j in context.Box.Reals) _snapped[j] = _start[j];
        return _snapped.AsSpan().SequenceEqual(_start);
    }

    // Steps 0 to n - 1 go along the axes, the next n the other way, and the rest along pairs of axes.
    private void WriteStep(int k)
    {
        var n = set.Dimension;
        Blas1.Clear(_step);
        var i = k % n;
        _step[i] = FirstStep(i);
        if (k >= 2 * n)
        {
            var other = (i + k / n - 1) % n;
            _step[other] = FirstStep(other);
        }
        else if (k >= n)
        {
            var side = Math.Sign(_step[i]);
            var behind = set.Frame.Room(_start, i, -side);
            var canDouble = set.Frame.Room(_start, i, side) >= 1.5 * _radius;
            if (behind >= Math.Abs(_step[i]) / 2) _step[i] = -_step[i];
            else _step[i] *= canDouble ? 2 : 0.5;
        }
    }

    private double FirstStep(int i)
    {
        var up = Math.Min(_radius, set.Frame.Room(_start, i, 1));
        var down = Math.Min(_radius, set.Frame.Room(_start, i, -1));
        return up >= down ? up : -down;
    }
}
