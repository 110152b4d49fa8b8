using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The evaluated points that the models are fitted to, followed by the pending ones. When there is no room for another,
/// those farthest from the best are dropped, so that time and memory per point stay bounded.
/// </summary>
internal sealed class Observations
{
    private const double KeptShare = 0.8;

    private readonly InputSpace _space;
    private readonly Ranking _ranking;
    private readonly double[] _input, _distances;
    private readonly int[] _order;
    private readonly int _mostPending;

    public Observations(SearchContext context, InputSpace space, int capacity, int mostPending)
    {
        _space = space;
        _ranking = context.Ranking;
        _input = new double[space.Dimension];
        _distances = new double[capacity];
        _order = new int[capacity];
        _mostPending = mostPending;
        Evaluated = context.NewBatch(capacity);
        Evaluated.Count = 0;
        Inputs = new Matrix(space.Dimension, IncrementalCholesky.WholeBlocks(capacity + mostPending));
    }

    /// <summary>The evaluated points in the box, oldest first, with their results.</summary>
    public Batch Evaluated { get; }

    /// <summary>A column for each evaluated point, and then for each pending one.</summary>
    public Matrix Inputs { get; }

    public int Count => Evaluated.Count;

    public int Pending { get; private set; }

    public bool HasRoomForPending => Pending < _mostPending;

    /// <summary>How often points were dropped, which renumbers the others.</summary>
    public int Drops { get; private set; }

    /// <summary>Adds an evaluated point, and forgets the pending ones.</summary>
    public void Add(ReadOnlySpan<double> point, Fitness fitness, ReadOnlySpan<double> constraints)
    {
        if (Count == Evaluated.Points.Rows) DropFarthest();
        var row = Count;
        Evaluated.Count++;
        Evaluated.Set(row, point, fitness);
        constraints.CopyTo(Evaluated.ConstraintsOf(row));
        _space.FromBox(point, _input);
        SetInput(row, _input);
        ForgetPending();
    }

    public void AddAll(Batch batch)
    {
        for (var row = 0; row < batch.Count; row++)
            Add(batch.Points[row], batch.Fitness[row], batch.ConstraintsOf(row));
    }

    public void AddPending(ReadOnlySpan<double> input)
    {
        SetInput(Count + Pending, input);
        Pending++;
    }

    public void ForgetPending() => Pending = 0;

    public void CopyInput(int row, Span<double> input)
    {
        for (var v = 0; v < input.Length; v++) input[v] = Inputs[v, row];
    }

    /// <summary>Writes one constraint's signed value at each evaluated point.</summary>
    public void CopyConstraint(int k, Span<double> values)
    {
        for (var row = 0; row < Count; row++) values[row] = Evaluated.ConstraintsOf(row)[k];
    }

    /// <summary>Whether an input is that of an evaluated or a pending point, but for rounding.</summary>
    public bool Contains(ReadOnlySpan<double> input)
    {
        for (var row = 0; row < Count + Pending; row++)
        {
            var equal = 0;
            while (equal < input.Length && Math.Abs(Inputs[equal, row] - input[equal]) < InputSpace.Resolution) equal++;
            if (equal == input.Length) return true;
        }

        return false;
    }

    private void SetInput(int row, ReadOnlySpan<double> input)
    {
        for (var v = 0; v < input.Length; v++) Inputs[v, row] = input[v];
    }

    private void DropFarthest()
    {
        var best = _ranking.Best(Evaluated.Fitness);
        for (var row = 0; row < Count; row++)
        {
            _order[row] = row;
            _distances[row] = row == best ? -1 : SquaredDistance(row, best);
        }

        _distances.AsSpan().Sort(_order.AsSpan());
        var kept = _order.AsSpan(0, (int)(KeptShare * Count));
        kept.Sort();
        for (var row = 0; row < kept.Length; row++)
        {
            Blas1.Copy(Evaluated.Points[row], Evaluated.Points[kept[row]]);
            Evaluated.CopyResult(row, Evaluated, kept[row]);
            CopyInput(kept[row], _input);
            SetInput(row, _input);
        }

        Evaluated.Count = kept.Length;
        Drops++;
    }

    private double SquaredDistance(int row, int other)
    {
        var sum = 0.0;
        for (var v = 0; v < _space.Dimension; v++)
        {
            var difference = Inputs[v, row] - Inputs[v, other];
            sum += v < _space.Ordered ? difference * difference : Math.Min(1, Math.Abs(difference));
        }

        return sum;
    }
}
