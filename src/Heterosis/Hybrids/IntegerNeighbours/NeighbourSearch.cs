using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids.IntegerNeighbours;

/// <summary>
/// A best-first search over the assignments of the discrete variables (<c>module = "neighbours"</c>), whose members
/// optimise the reals for each one that it visits. Without that, a better integer would look worse, since the reals
/// still suit the old one. It tries the most promising neighbours of the best assignment. If none is better, it goes on
/// from the next best, and so leaves a local minimum.
/// </summary>
internal sealed class NeighbourSearch(Settings settings, SearchContext context) : IModule
{
    private const int MostVariables = 200;

    private static readonly IntegerParameter
        Tries = new("neighbour_tries", 4, 1, 100,
            "How many neighbours of an assignment are tried. Without reals, also two for each variable."),
        Patience = new("neighbour_patience", 10, 1, 1000,
            "The search ends when so many assignments in a row have had no neighbour that beats its best.")
        { Tuned = new TuningRange(1, 100, IsLog: true) };

    private static readonly RealParameter FirstStride = new("first_stride", 0.1, 0, 0.5,
        "By how much an integer changes at first, as a share of its range. It changes by at least one level.");

    private static readonly SizeParameter RealBudget = new("real_budget", 1,
        "The most evaluations for the reals of one assignment, where n is their number. With \"auto\", 20 + 20 n.")
    { Tuned = new TuningRange(10, 1000, IsLog: true) };

    private readonly Box _box = context.Box;
    private readonly int _multiple = settings.Get(PopulationSize.Multiple);
    private readonly HashSet<Assignment> _visited = [];
    private readonly List<Solution> _open = [];
    private readonly Strides _strides = new(context.Box, settings.Get(FirstStride));
    private Fitness _best = Fitness.Failed;

    public static Alternative<ModuleKind> Alternative { get; } = new("neighbours",
        new ModuleKind((settings, context) => new NeighbourSearch(settings, context), Footprint)
        {
            Members = MemberKind.Modules,
            ReadsHistory = _ => true,
        },
        "a search among neighbouring integers and choices, for each of which the [[member]] tables optimise the reals",
        Tries, Patience, FirstStride, RealBudget, PopulationSize.Multiple);

    private bool HasReals => _box.Reals.Length > 0;

    public IEnumerable<Batch> Search()
    {
        if (_box.IsDiscrete && _box.Dimension <= MostVariables) return SearchAssignments();
        if (_box.IsDiscrete)
        {
            context.Note($"The module neighbours is meant for up to {MostVariables} variables, "
                + "so its members search alone.");
        }

        return settings.Members.SelectMany(context.Search);
    }

    public void Adopt(Solution best) => Open(best);

    public void Join(Solution newcomer) => Open(newcomer);

    private static double Footprint(Settings settings, int n) =>
        ModuleKind.FootprintOfAll(settings, n) + (n <= MostVariables ? 2000.0 * n : 0);

    private IEnumerable<Batch> SearchAssignments()
    {
        foreach (var batch in VisitFirst()) yield return batch;
        var pause = Batch.Pause(this);
        var fruitless = 0;
        while (_open.Count > 0 && fruitless < settings.Get(Patience))
        {
            var centre = BestOpen();
            var bestBefore = _best;
            foreach (var batch in TryNeighbours(centre)) yield return batch;
            fruitless = _best.Beats(bestBefore) ? 0 : fruitless + 1;

            var next = BestOpen();
            if (next.Fitness.Beats(centre.Fitness)) _strides.Follow(centre.Point, next.Point);
            else if (!_strides.TryShorten()) _open.Remove(centre);
            yield return pause;
        }
    }

    private IEnumerable<Batch> VisitFirst()
    {
        if (context.Seeds is [var seed, ..] && context.History.Nearest(seed.Point, 1) is { Count: 1 } known)
            return OptimiseReals(known, row: 0);
        var points = Enumerable.Range(0, _multiple).Select(_ => Simd.Row(_box.Dimension)).ToList();
        foreach (var point in points) _box.Sample(point, context.Random);
        return Visit(points, most: 1);
    }

    private IEnumerable<Batch> TryNeighbours(Solution centre)
    {
        var neighbourhood = new Neighbourhood(context, centre.Point, _strides.Lengths, _multiple);
        yield return neighbourhood.Probes;
        if (!HasReals)
        {
            foreach (var probe in neighbourhood.Probes.BestFirst(context.Ranking)) Open(probe);
        }

        var tries = settings.Get(Tries) + (HasReals ? 0 : 2 * (_box.Integers.Length + _box.Categories.Length));
        var starts = neighbourhood.Starts(_visited).Take(PopulationSize.RoundUp(tries, _multiple)).ToList();
        foreach (var batch in Visit(starts, HasReals ? tries : starts.Count, centre.Fitness)) yield return batch;
    }

    // Evaluates the starts together, and optimises the reals of one after another until the goal is beaten.
    private IEnumerable<Batch> Visit(List<double[]> starts, int most, Fitness? goal = null)
    {
        if (starts.Count == 0) yield break;
        var batch = context.NewBatch(starts.Count);
        foreach (var (row, start) in starts.Index()) Blas1.Copy(batch.Points[row], start);
        yield return batch;

        for (var row = 0; row < Math.Min(most, starts.Count); row++)
        {
            foreach (var step in OptimiseReals(batch, row)) yield return step;
            if (HasReals && goal is { } toBeat && _open.Exists(open => open.Fitness.Beats(toBeat))) yield break;
        }
    }

    private IEnumerable<Batch> OptimiseReals(Batch evaluated, int row)
    {
        var subproblem = new RealSubproblem(context, evaluated, row);
        var reals = _box.Reals.Length;
        var limit = HasReals ? settings.Get(RealBudget)?.At(reals) ?? 20 + 20 * reals : 0;
        var budget = context.Budget.Take((long)limit * _multiple);
        foreach (var member in settings.Members)
        {
            foreach (var batch in subproblem.Search(member, budget.Take(budget.Remaining))) yield return batch;
        }

        Open(subproblem.Solution);
    }

    private void Open(Solution solution)
    {
        var isBest = solution.Fitness.Beats(_best);
        if (isBest) _best = solution.Fitness;
        var isNew = _visited.Add(Assignment.At(_box, solution.Point));
        if ((isNew || isBest) && !solution.Fitness.IsFailed) _open.Add(solution);

        // No more than these can have their turn before the search ends.
        if (_open.Count > settings.Get(Patience) + 1)
            _open.Remove(_open.Aggregate((worst, other) => worst.Fitness.Beats(other.Fitness) ? other : worst));
    }

    private Solution BestOpen() => _open.Aggregate((best, other) => other.Fitness.Beats(best.Fitness) ? other : best);
}
