using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.SequentialQuadratic;

/// <summary>
/// Finds a point with a value from which to descend: a point that was handed over, or else the best of a random
/// population. Points are moved inside the cheap constraints before they are paid for.
/// </summary>
internal sealed class StartFinder(ScaledProblem problem, CheapProjection projection, int samples)
{
    private const int MostBatches = 100;

    private readonly SearchContext _context = problem.Context;
    private readonly Batch _samples = problem.Context.NewBatch(samples);
    private readonly double[] _point = Simd.Row(problem.Dimension);
    private Solution? _seed;
    private int _batches;

    /// <summary>The point that was found. It has no value if all attempts have failed.</summary>
    public Iterate Start { get; } = new(problem);

    public void Begin(Solution? seed)
    {
        _seed = seed;
        _batches = 0;
    }

    /// <summary>Reads the last batch's results, and gives the next batch, or null if there is none.</summary>
    public Batch? Next()
    {
        var isFound = _batches > 0 ? TryStartAt(_samples, BestSample()) : TryRecallSeed();
        if (isFound || _batches == MostBatches) return null;

        for (var row = 0; row < _samples.Count; row++)
        {
            var sample = _samples.Points[row];
            _context.Box.Sample(sample, _context.Random);
            if (_seed is not null && row == 0) _seed.Point.CopyTo(sample);
            if (_context.Constraints.HasCheap) MoveInside(sample);
        }

        _batches++;
        return _samples;
    }

    private int BestSample()
    {
        var isSeeded = _seed is not null;
        _seed = null;
        return isSeeded ? 0 : _context.Ranking.Best(_samples.Fitness);
    }

    // A seed does not carry its constraints' values, so they are looked up.
    private bool TryRecallSeed()
    {
        if (_seed is null) return false;
        if (_context.Constraints.Count == 0)
        {
            _samples.Set(0, _seed.Point, _seed.Fitness);
            return TryStartAt(_samples, 0);
        }

        var known = _context.History.Nearest(_seed.Point, 1);
        if (known.Count == 0 || known.Fitness[0].Value != _seed.Fitness.Value) return false;
        var box = _context.Box;
        _seed.Point.CopyTo(_samples.Points[0]);
        box.Snap(_samples.Points[0]);
        box.Snap(known.Points[0]);
        for (var j = 0; j < box.Dimension; j++)
        {
            if (Math.Abs(known.Points[0, j] - _samples.Points[0, j]) > 1e-14 * box.Width[j]) return false;
        }

        return TryStartAt(known, 0);
    }

    private bool TryStartAt(Batch batch, int row)
    {
        problem.Hold(batch.Points[row]);
        problem.Cube.FromBox(batch.Points[row], Start.Point);
        problem.Read(batch, row, Start);
        return Start.HasValue;
    }

    private void MoveInside(Span<double> sample)
    {
        problem.Hold(sample);
        problem.Cube.FromBox(sample, _point);
        if (projection.TryMoveInside(_point, clearance: 0)) problem.Cube.ToBox(_point, sample);
    }
}
