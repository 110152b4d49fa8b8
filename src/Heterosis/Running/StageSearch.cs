using Heterosis.Journals;
using Heterosis.Numerics;
using Heterosis.Registry;
using Heterosis.Running.Constraints;
using Heterosis.Running.Encodings;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// The points that one stage proposes, as points of the problem. First come those that the user has given. Then the
/// recipe searches. It starts afresh whenever it only repeats known points, and looks closely round a start that it
/// has failed to beat.
/// </summary>
internal sealed class StageSearch(
    Problem problem, Options options, Recipe recipe, VariableEncoding encoding, EvaluationHistory history)
{
    // The close search is due after this share of the first stage, and gets as much. It starts within the second share
    // of each range.
    private const double CloseShare = 0.2, CloseReach = 0.01;

    private const int MostFruitlessSearches = 4, EnumeratedTogether = 16;

    private readonly FiniteSpace _space = new(problem.Variables);
    private readonly bool _hasHardEquality = problem.Constraints.Any(one => one.IsHard && one.Tolerance is not null);
    private Batch? _decoded;
    private bool _hasEnumerated;

    // Whether the search ended, or would now end, only because its points needed no evaluation.
    private bool _isStuck;

    public required GivenPoints Given { get; init; }

    public required RunNotes Notes { get; init; }

    /// <summary>Whether the problem allows no point that is not yet known.</summary>
    public bool IsExhausted => _hasEnumerated || (IsFinite && history.Table!.DistinctPoints >= _space.Size);

    private bool IsFinite =>
        double.IsFinite(_space.Size) && encoding.Box.Dimension > 0 && history.Remembers && !problem.IsNoisy;

    public IEnumerable<Batch> Batches(Stage stage, Budget budget, bool skipsPoints)
    {
        var mayLookClosely = history.Evaluations == 0 && Given.Start is not null;
        if (UnknownGivenPoints() is { } given) yield return given;
        if (encoding.Box.Dimension == 0 || IsExhausted) yield break;

        var random = new RandomStream(Xoshiro.Mix((ulong)stage.Seed, (ulong)stage.First));
        var context = new SearchContext(encoding.Box, random, history, budget, ModuleRegistry.Search)
        {
            Work = options.Work ?? new WorkCounter(),
            Operators = recipe.Operators,
            SkipsPoints = skipsPoints,
            IsNoisy = problem.IsNoisy,
            Constraints = ConstraintSets.Of(problem, encoding),
            Note = Notes.AddOnce,
        };
        var evaluations = history.Evaluations;
        var skippedAtLastEvaluation = history.Skipped;
        foreach (var batch in Searches(context, mayLookClosely))
        {
            if (batch.Paused is not null) continue;
            var skipped = history.Skipped;
            var decoded = Decode(batch);
            yield return decoded;
            if (decoded != batch) CopyResults(decoded, batch);

            if (history.Evaluations > evaluations) skippedAtLastEvaluation = history.Skipped;
            evaluations = history.Evaluations;
            var repeatsItself = history.Skipped - skippedAtLastEvaluation > RepetitionTest.LeastLimit;
            var mayBeCutShort = history.Skipped > skipped && budget.Remaining < batch.Points.Rows;
            _isStuck = repeatsItself || mayBeCutShort || evaluations == 0;
        }

        if (!IsFinite || !_space.CanEnumerate) yield break;
        foreach (var batch in _space.Enumerate(Math.Max(EnumeratedTogether, options.LeastBatch), random))
            yield return batch;
        _hasEnumerated = true;
    }

    private static void CopyResults(Batch from, Batch to)
    {
        for (var row = 0; row < from.Count; row++) to.CopyResult(row, from, row);
    }

    private Batch? UnknownGivenPoints()
    {
        IReadOnlyList<double[]> points = encoding.Box.Dimension == 0 ? [encoding.Middle()] : Given.ToEvaluate;
        var unknown = points.Where(x => !IsKnown(x)).ToList();
        if (unknown.Count == 0) return null;
        var batch = new Batch(unknown.Count, encoding.Variables);
        foreach (var (row, x) in unknown.Index()) x.CopyTo(batch.Points[row]);
        return batch;
    }

    // A run that does not remember has evaluated the given points in its first stage.
    private bool IsKnown(double[] x) => history.Remembers ? history.Table!.Find(x) > 0 : history.Evaluations > 0;

    private IEnumerable<Batch> Searches(SearchContext context, bool mayLookClosely)
    {
        var budget = context.Budget;
        foreach (var batch in Search(FromBest(context), budget.Remaining))
        {
            yield return batch;
            if (!mayLookClosely || budget.Progress < CloseShare) continue;
            mayLookClosely = false;
            foreach (var close in SearchClosely(context)) yield return close;
        }

        if (mayLookClosely)
        {
            foreach (var close in SearchClosely(context)) yield return close;
        }

        var fruitless = 0;
        while ((_isStuck || IsFinite) && fruitless < MostFruitlessSearches)
        {
            var before = history.Evaluations;
            foreach (var batch in Search(context, budget.Remaining)) yield return batch;
            fruitless = history.Evaluations > before ? 0 : fruitless + 1;
        }
    }

    // A recipe that beats its start needs no help, and so stays the algorithm that was published.
    private IEnumerable<Batch> SearchClosely(SearchContext context)
    {
        if (history.Elite.Points is not [var best, ..] || !best.X.SequenceEqual(Given.Start!)) return [];
        double[] reaches = [.. Enumerable.Repeat(CloseReach, context.Dimension)];
        var near = context.Box.StartingNear(encoding.Encode(best.X), reaches);
        return Search(FromBest(context) with { Box = near }, (long)(CloseShare * context.Budget.Length));
    }

    private IEnumerable<Batch> Search(SearchContext context, long evaluations) =>
        (context with { Budget = context.Budget.Take(evaluations) }).Search(recipe.Settings);

    private SearchContext FromBest(SearchContext context)
    {
        var seeds = history.BestSolutions();
        return context with { Seeds = seeds, IsContinued = seeds.Count > 0 };
    }

    private Batch Decode(Batch batch)
    {
        // The promise that no point lies outside the bounds is kept here, whatever a module's rounding does.
        BoundHandling.Clip(batch.Points, batch.Count, encoding.Box.Lower, encoding.Box.Upper);
        var planes = batch.IsRepaired || _hasHardEquality ? history.Constraints.Planes : [];
        if (encoding.IsIdentity && planes.Length == 0) return batch;

        if (_decoded is null || _decoded.Points.Rows < batch.Count)
            _decoded = new Batch(batch.Points.Rows, encoding.Variables, problem.Constraints.Count);
        _decoded.Count = batch.Count;
        for (var row = 0; row < batch.Count; row++)
        {
            encoding.Decode(batch.Points[row], _decoded.Points[row]);
            if (planes.Length == 0) continue;

            // The repair is Lamarckian: a population keeps the repaired point.
            Hyperplane.Project(planes, _decoded.Points[row]);
            encoding.EncodeReals(_decoded.Points[row], batch.Points[row]);
        }

        return _decoded;
    }
}
