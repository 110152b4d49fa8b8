using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// The problem that is left once the discrete variables are fixed. A module searches it as a box of the reals alone.
/// Of the run's points it knows only its own best, but it measures its progress against the best of the whole run.
/// </summary>
internal sealed class RealSubproblem : IHistory
{
    private readonly SearchContext _whole;
    private readonly int[] _reals;
    private readonly double[] _point;
    private readonly Batch _best;
    private Batch? _lifted;

    /// <param name="whole">The search of the whole problem.</param>
    /// <param name="evaluated">A batch that has received its constraints.</param>
    /// <param name="row">Its row that gives the discrete variables, and the start of the reals.</param>
    public RealSubproblem(SearchContext whole, Batch evaluated, int row)
    {
        _whole = whole;
        _reals = whole.Box.Reals;
        _point = evaluated.Points[row].ToArray();
        _best = new Batch(1, _reals.Length, whole.Constraints.Count);
        TakeBest(evaluated, row);
    }

    /// <summary>Its best point so far, in the whole box.</summary>
    public Solution Solution => new([.. Lift(_best.Points[0])], _best.Fitness[0]);

    public long Evaluations => _whole.History.Evaluations;

    public Fitness Best => _whole.History.Best;

    public double ValueRange => _whole.History.ValueRange;

    public double Skipped => _whole.History.Skipped;

    private bool HasValue => !_best.Fitness[0].IsFailed && !_best.Fitness[0].LacksValue;

    /// <summary>A module's search from the best point, as batches of the whole box.</summary>
    public IEnumerable<Batch> Search(Settings module, Budget budget)
    {
        var context = _whole with
        {
            Box = _whole.Box.OfReals(),
            History = this,
            Budget = budget,
            Seeds = BestSolutions(),
            Constraints = _whole.Constraints.Through(Lift),
        };
        foreach (var batch in context.Search(module).Where(batch => batch.Paused is null))
        {
            var lifted = Lift(batch);
            yield return lifted;
            for (var row = 0; row < batch.Count; row++)
            {
                Restrict(lifted.Points[row], batch.Points[row]);
                batch.CopyResult(row, lifted, row);
                if (lifted.Fitness[row].Beats(_best.Fitness[0])) TakeBest(lifted, row);
            }
        }
    }

    public IReadOnlyList<Solution> BestSolutions() => _best.Fitness[0].IsFailed ? [] : _best.BestFirst(_whole.Ranking);

    public Batch Latest(int count)
    {
        var copy = new Batch(1, _reals.Length, _whole.Constraints.Count);
        Blas1.Copy(copy.Points[0], _best.Points[0]);
        copy.CopyResult(0, _best, 0);
        return copy;
    }

    public Batch Nearest(ReadOnlySpan<double> point, int count) => HasValue && count > 0 ? Latest(1) : Batch.Empty;

    private void TakeBest(Batch evaluated, int row)
    {
        Restrict(evaluated.Points[row], _best.Points[0]);
        _best.CopyResult(0, evaluated, row);
    }

    private Batch Lift(Batch batch)
    {
        if (_lifted is null || _lifted.Points.Rows < batch.Count || _lifted.IsRepaired != batch.IsRepaired)
        {
            var constraints = _whole.Constraints.Count;
            _lifted = new Batch(batch.Count, _whole.Dimension, constraints) { IsRepaired = batch.IsRepaired };
        }

        _lifted.Count = batch.Count;
        for (var row = 0; row < batch.Count; row++) Blas1.Copy(_lifted.Points[row], Lift(batch.Points[row]));
        return _lifted;
    }

    // The array is used again by the next call.
    private double[] Lift(ReadOnlySpan<double> reals)
    {
        for (var i = 0; i < _reals.Length; i++) _point[_reals[i]] = reals[i];
        return _point;
    }

    private void Restrict(ReadOnlySpan<double> point, Span<double> reals)
    {
        for (var i = 0; i < _reals.Length; i++) reals[i] = point[_reals[i]];
    }
}
