using Heterosis.Running.Constraints;
using Heterosis.Running.Encodings;
using Heterosis.Running.Noise;
using Heterosis.Running.Table;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// What a run knows of its evaluations: their count, the best points and, where something needs it, the table of all.
/// Live evaluations, replayed ones and imported ones all come in here. An evaluation's responses are the signed values
/// of its constraints, followed by its outputs.
/// </summary>
internal sealed class EvaluationHistory : IHistory
{
    private readonly Problem _problem;
    private readonly VariableEncoding _encoding;
    private readonly bool _maximize, _hasConstraints;
    private Fitness _first = Fitness.Failed;
    private long _successes, _numberAtLastLearning;
    private double _lowestValue = double.PositiveInfinity, _highestValue = double.NegativeInfinity;
    private bool _varies, _keepsRows;

    /// <param name="problem">The problem.</param>
    /// <param name="encoding">The map to the box, in which modules want the best points.</param>
    /// <param name="maximize">Whether greater values are better.</param>
    /// <param name="expectedRows">About how many rows to keep, or null to keep none.</param>
    public EvaluationHistory(Problem problem, VariableEncoding encoding, bool maximize, long? expectedRows = null)
    {
        _problem = problem;
        _encoding = encoding;
        _maximize = maximize;
        _hasConstraints = problem.Constraints.Count > 0;
        Constraints = new ConstraintModel(problem, encoding);
        if (problem.IsNoisy) Thinned = new ThinnedHistory(problem);
        _keepsRows = expectedRows is not null;
        if (_keepsRows || Constraints.NeedsRows) Table = new EvaluationTable(problem, expectedRows ?? 0);
    }

    /// <inheritdoc cref="Options.OnImproved"/>
    public Action<long, double>? OnImproved { get; init; }

    public EliteArchive Elite { get; private set; } = new();

    public ConstraintModel Constraints { get; }

    /// <summary>All the rows if they are kept, and otherwise the few that are needed, if any.</summary>
    public EvaluationTable? Table { get; private set; }

    /// <summary>The rows that a noisy run's final re-evaluation needs. Null without noise.</summary>
    public ThinnedHistory? Thinned { get; }

    /// <summary>Whether a known point is paid for again, as on a benchmark. Only models then read the rows.</summary>
    public bool CountsRepeats { get; init; }

    /// <summary>Whether the table answers the points that it knows.</summary>
    public bool Remembers => _keepsRows && !CountsRepeats;

    /// <summary>The evaluations that count against the budget, which imported ones do not.</summary>
    public long Evaluations { get; private set; }

    public long Failures { get; private set; }

    /// <summary>The failures at points that no cheap constraint had already marked as infeasible.</summary>
    public long UnexpectedFailures { get; private set; }

    public double Skipped { get; set; }

    /// <summary>The highest number that a row has had. It exceeds the count if some were abandoned.</summary>
    public long LastNumber { get; private set; }

    public Fitness Best => Elite.Best;

    public double ValueRange => Math.Max(0, _highestValue - _lowestValue);

    /// <summary>Whether several evaluations succeeded, and all alike.</summary>
    public bool IsFlat => !_varies && _successes > 1;

    private KnownPoints Known => new(this, _keepsRows ? Table : null, _encoding);

    /// <summary>Turns the objective's value into the one that is minimised, and back.</summary>
    public double Signed(double value) => _maximize ? -value : value;

    /// <summary>Adds an evaluation, whose value is NaN if it failed.</summary>
    public Fitness Add(long number, ReadOnlySpan<double> x, double value, ReadOnlySpan<double> responses)
    {
        Evaluations++;
        var fitness = Import(number, x, value, responses);
        if (double.IsNaN(value)) Failures++;
        if (fitness.IsFailed) UnexpectedFailures++;
        return fitness;
    }

    /// <summary>Adds an evaluation that costs no budget.</summary>
    public Fitness Import(long number, ReadOnlySpan<double> x, double value, ReadOnlySpan<double> responses)
    {
        LastNumber = Math.Max(LastNumber, number);
        Table?.Add(number, x, value, responses);
        var fitness = FitnessOf(value, responses);
        if (double.IsNaN(value)) return fitness;

        _successes++;
        Thinned?.Add(number, x, fitness.Value, responses);
        if (value < _lowestValue) _lowestValue = value;
        if (value > _highestValue) _highestValue = value;
        if (_first.IsFailed) _first = fitness;
        _varies = _varies || fitness != _first;
        if (OnImproved is not null && fitness.IsFeasible && fitness.Beats(Best))
            OnImproved(Math.Max(1, Evaluations), value);
        Elite.Offer(number, fitness, x, responses);
        return fitness;
    }

    /// <summary>Counts a recorded evaluation at a point that the bounds no longer allow.</summary>
    public void AddOutside(long number, double value, bool isImported)
    {
        LastNumber = Math.Max(LastNumber, number);
        if (isImported) return;
        Evaluations++;
        if (double.IsNaN(value)) Failures++;
    }

    public Fitness FitnessOf(double value, ReadOnlySpan<double> responses)
    {
        var violation = _hasConstraints ? Constraints.Violation(responses) : 0;
        if (!double.IsNaN(value)) return new Fitness(Signed(value), violation);
        return violation > 0 ? Fitness.WithoutValue(violation) : Fitness.Failed;
    }

    /// <summary>The fitness of a row of the table, by today's scales of the constraints.</summary>
    public Fitness FitnessOf(long number) => FitnessOf(Table!.Value(number), Table.Constraints(number));

    /// <summary>Learns the constraints' scales from new rows. It is called when no evaluation is under way.</summary>
    public void Learn()
    {
        if (!Constraints.NeedsRows || LastNumber == _numberAtLastLearning) return;
        _numberAtLastLearning = LastNumber;
        Constraints.Learn(Table!, LastNumber);

        // Other scales can change the order of infeasible points.
        Elite = new EliteArchive();
        foreach (var number in Table!.Numbers().Where(number => !double.IsNaN(Table.Value(number))))
            Elite.Offer(number, FitnessOf(number), Table.Point(number), Table.Responses(number));
    }

    /// <summary>Stops keeping rows, so that a long run's memory stays constant.</summary>
    public void Forget()
    {
        _keepsRows = false;
        DropUnneededTable();
    }

    public void DropUnneededTable()
    {
        if (!_keepsRows && !Constraints.NeedsRows) Table = null;
    }

    /// <summary>The table, which from now on gets every row until it is dropped.</summary>
    public EvaluationTable KeepRows()
    {
        Table ??= new EvaluationTable(_problem, expectedRows: 0);
        return Table;
    }

    public IReadOnlyList<Solution> BestSolutions() =>
        [.. Elite.Points.Select(point => new Solution(_encoding.Encode(point.X), point.Fitness))];

    public Batch Latest(int count) => Known.Latest(count);

    public Batch Nearest(ReadOnlySpan<double> point, int count) => Known.Nearest(point, count);
}
