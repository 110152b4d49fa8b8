using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.LocalSearches;

/// <summary>The n + 1 vertices of a <see cref="NelderMead"/> search, in the order of their fitness.</summary>
/// <param name="context">The search that it is part of.</param>
/// <param name="multiple">Its batches are filled up to a multiple of this with random points.</param>
internal sealed class Simplex(SearchContext context, int multiple)
{
    // A simplex has collapsed within this share of the ranges, or within a few roundings of its coordinates.
    private const double LeastSize = 1e-12, Rounding = 1e-15;

    private readonly int _n = context.Dimension;
    private readonly Box _box = context.Box;
    private readonly int[] _order = new int[context.Dimension + 1];
    private readonly Batch _proposed = new(PopulationSize.RoundUp(context.Dimension, multiple), context.Dimension);

    public Batch Vertices { get; } = new(context.Dimension + 1, context.Dimension);

    public Fitness Best => Vertices.Fitness[_order[0]];

    public Fitness SecondWorst => Vertices.Fitness[_order[^2]];

    public Fitness Worst => Vertices.Fitness[_order[^1]];

    public ReadOnlySpan<double> WorstPoint => Vertices.Points[_order[^1]];

    private ReadOnlySpan<double> BestPoint => Vertices.Points[_order[0]];

    /// <summary>Puts every vertex at one point, from which <see cref="ProposeEdges"/> spans a new simplex.</summary>
    public void Collapse(Solution point)
    {
        for (var i = 0; i <= _n; i++) Vertices.Set(i, point.Point, point.Fitness);
        Sort();
    }

    /// <summary>A step from the best vertex along each axis, forwards unless a bound is in the way.</summary>
    public Batch ProposeEdges(double size)
    {
        for (var j = 0; j < _n; j++)
        {
            var vertex = _proposed.Points[j];
            Blas1.Copy(vertex, BestPoint);
            var step = size * _box.StartWidth[j];
            var fitsForwards = vertex[j] + step <= _box.Upper[j];
            vertex[j] = fitsForwards ? vertex[j] + step : Math.Max(vertex[j] - step, _box.Lower[j]);
        }

        return Filled();
    }

    /// <summary>The other vertices, drawn towards the best by Gao and Han's factor 1 - 1/n.</summary>
    public Batch ProposeShrink()
    {
        var factor = 1 - 1.0 / Math.Max(2, _n);
        for (var i = 0; i < _n; i++)
        {
            var vertex = _proposed.Points[i];
            Blas1.Subtract(vertex, Vertices.Points[_order[i + 1]], BestPoint);
            Blas1.Axpby(vertex, factor, 1, BestPoint);
        }

        return Filled();
    }

    /// <summary>Replaces all vertices but the best by the proposed ones, which have been evaluated.</summary>
    public void TakeProposed()
    {
        for (var i = 0; i < _n; i++) Vertices.Set(_order[i + 1], _proposed.Points[i], _proposed.Fitness[i]);
        Sort();
    }

    public void ReplaceWorst(ReadOnlySpan<double> point, Fitness fitness)
    {
        Vertices.Set(_order[^1], point, fitness);
        Sort();
    }

    /// <summary>Writes the centroid of all vertices but the worst.</summary>
    public void WriteCentroid(Span<double> centroid)
    {
        context.Work.Add((double)_n * _n);
        Blas1.Clear(centroid);
        for (var i = 0; i < _n; i++) Blas1.Axpy(centroid, 1.0 / _n, Vertices.Points[_order[i]]);
    }

    public bool HasCollapsed()
    {
        var best = BestPoint;
        for (var i = 0; i <= _n; i++)
        {
            for (var j = 0; j < _n; j++)
            {
                var least = Math.Max(LeastSize * _box.Width[j], Rounding * Math.Abs(best[j]));
                if (Math.Abs(Vertices.Points[i, j] - best[j]) > least) return false;
            }
        }

        return true;
    }

    private Batch Filled()
    {
        _proposed.Count = _proposed.Points.Rows;
        for (var row = _n; row < _proposed.Count; row++) _box.Sample(_proposed.Points[row], context.Random);
        return _proposed;
    }

    private void Sort() => context.Ranking.Sort(Vertices.Fitness, _order);
}
