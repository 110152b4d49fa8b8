using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.TrustRegions;

/// <summary>
/// The evaluated points that the models interpolate, of which one is the centre of the trust region. The set grows
/// while a new point tells something that the others do not. Otherwise the new one replaces a distant point, in a way
/// that keeps the set well poised.
/// </summary>
internal sealed class InterpolationSet
{
    // A point is dependent on the others to working precision if its novelty is below this.
    private const double LeastNovelty = 1e-9;

    // The set grows by a point that is at least this novel.
    private const double NoveltyToGrow = 1e-3;

    // A point that is no better than the centre is not worth a replacement whose weighted σ is below this.
    private const double LeastScore = 1e-4;

    // A point is redundant if the curvature of its Lagrange function gives about this share of the function's value.
    private const double LeastRedundancy = 0.1;

    private readonly Batch _old;
    private readonly Matrix _coordinates;
    private readonly double[] _candidate, _distances;
    private readonly int[] _order;

    public InterpolationSet(SearchContext context, int capacity)
    {
        Frame = new LocalFrame(context.Box);
        var n = Frame.Dimension;
        Points = context.NewBatch(capacity);
        Lagrange = new LagrangeFunctions(capacity, QuadraticBasis.SizeOf(n), context.Work);
        _old = context.NewBatch(capacity);
        _coordinates = new Matrix(capacity, n);
        _candidate = Simd.Row(n);
        _distances = new double[capacity];
        _order = new int[capacity];
    }

    public LocalFrame Frame { get; }

    public QuadraticBasis Basis { get; private set; }

    public LagrangeFunctions Lagrange { get; }

    /// <summary>The points of the box, with their results.</summary>
    public Batch Points { get; }

    public int Count => Lagrange.Count;

    public int Capacity => _order.Length;

    public int Dimension => Frame.Dimension;

    /// <summary>The number of the centre among the points.</summary>
    public int Centre { get; set; }

    public ReadOnlySpan<double> CentrePoint => Points.Points[Centre];

    public Fitness CentreFitness => Points.Fitness[Centre];

    /// <summary>How far the examined point is from the centre.</summary>
    public double CandidateDistance => Blas1.Distance(_candidate, _coordinates[Centre]);

    public ReadOnlySpan<double> CoordinatesOf(int k) => _coordinates[k];

    public double DistanceOf(int k) => Blas1.Distance(_coordinates[k], _coordinates[Centre]);

    /// <summary>Empties the set, for points that will lie about so far from the frame's origin.</summary>
    public void Clear(double radius)
    {
        Basis = new QuadraticBasis(Dimension, radius);
        Lagrange.Clear();
        Points.Count = 0;
        Centre = 0;
    }

    /// <summary>Evaluates the Lagrange functions at a point of the box, for the next change of the set.</summary>
    public void Examine(ReadOnlySpan<double> point)
    {
        Locate(point);
        Lagrange.Examine();
    }

    /// <summary>Finds only the distance and the features of a point, which is much cheaper.</summary>
    public void Locate(ReadOnlySpan<double> point)
    {
        Frame.FromBox(point, _candidate);
        Basis.WriteFeatures(_candidate, Lagrange.Candidate);
    }

    /// <summary>
    /// How much the examined point tells that the others do not, among points at a distance. It is about 1 if it shows
    /// a new curvature, and much more if it lies in a new direction.
    /// </summary>
    public double Novelty(double distance) => Math.Sqrt(Lagrange.Beta) / (distance * distance);

    /// <summary>Adds the examined point if there is room, and it is novel enough. The first one always is.</summary>
    public bool TryAdd(Batch batch, int row, double radius, double leastNovelty)
    {
        var isNovel = Count == 0 || Novelty(Math.Max(radius, CandidateDistance)) > leastNovelty;
        if (Count == Capacity || !isNovel) return false;
        Lagrange.Add();
        Points.Count = Count;
        Store(Count - 1, batch, row);
        return true;
    }

    /// <summary>Puts the examined point in the place of point t, unless the set would become degenerate.</summary>
    public bool TryReplace(int t, Batch batch, int row)
    {
        var isPoised = Lagrange.Sigma(t) > LeastNovelty * LeastNovelty;
        if (!isPoised) return false;
        Lagrange.Replace(t);
        Store(t, batch, row);
        return true;
    }

    /// <summary>Takes in the examined point, beside the others or in place of one.</summary>
    /// <param name="batch">The batch that holds it.</param>
    /// <param name="row">Its row there.</param>
    /// <param name="radius">The distance up to which points count as near.</param>
    /// <param name="isBetter">Whether it becomes the centre.</param>
    /// <returns>Its number, or null if it is left out.</returns>
    public int? Include(Batch batch, int row, double radius, bool isBetter)
    {
        if (TryAdd(batch, row, radius, NoveltyToGrow))
        {
            if (isBetter) Centre = Count - 1;
            return Count - 1;
        }

        var centre = isBetter ? _candidate : _coordinates[Centre];
        var replaced = -1;
        var highest = isBetter ? 0 : LeastScore;
        for (var k = 0; k < Count; k++)
        {
            if (k == Centre && !isBetter) continue;
            var remoteness = Math.Max(1, Blas1.Distance(_coordinates[k], centre) / radius);
            var score = Lagrange.Sigma(k) * Math.Pow(remoteness, 6);
            if (!(score > highest)) continue;
            highest = score;
            replaced = k;
        }

        if (replaced < 0 || !TryReplace(replaced, batch, row)) return null;
        if (isBetter) Centre = replaced;
        return replaced;
    }

    /// <summary>Whether point t serves only the curvature, so that the others still fix the gradient.</summary>
    public bool IsRedundant(int t) => Basis.HessianNorm(Lagrange[t]) * Math.Pow(DistanceOf(t), 2) > LeastRedundancy;

    /// <summary>Removes a point other than the centre.</summary>
    public void Remove(int t)
    {
        var last = Count - 1;
        Lagrange.Remove(t);
        Copy(Points, t, Points, last);
        Blas1.Copy(_coordinates[t], _coordinates[last]);
        Points.Count = Count;
        if (Centre == last) Centre = t;
    }

    /// <summary>The numbers of the points, from the centre to the farthest. They hold until the set changes.</summary>
    public ReadOnlySpan<int> NearestFirst()
    {
        for (var k = 0; k < Count; k++)
        {
            _order[k] = k;
            _distances[k] = k == Centre ? -1 : DistanceOf(k);
        }

        _distances.AsSpan(0, Count).Sort(_order.AsSpan(0, Count));
        return _order.AsSpan(0, Count);
    }

    /// <summary>
    /// Moves the frame's origin to the centre, gives it new axes, and computes the Lagrange functions afresh. Points
    /// that have become dependent on nearer ones are dropped.
    /// </summary>
    public void Rebuild(Matrix? axes, double radius)
    {
        var order = NearestFirst();
        for (var k = 0; k < order.Length; k++) Copy(_old, k, Points, order[k]);
        Frame.MoveTo(CentrePoint);
        if (axes is not null) Frame.Turn(axes);
        Clear(radius);
        for (var k = 0; k < order.Length; k++)
        {
            Examine(_old.Points[k]);
            TryAdd(_old, k, radius, LeastNovelty);
        }
    }

    private static void Copy(Batch to, int toRow, Batch from, int fromRow)
    {
        Blas1.Copy(to.Points[toRow], from.Points[fromRow]);
        to.CopyResult(toRow, from, fromRow);
    }

    private void Store(int k, Batch batch, int row)
    {
        Copy(Points, k, batch, row);
        Blas1.Copy(_coordinates[k], _candidate);
    }
}
