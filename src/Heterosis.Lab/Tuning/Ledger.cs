namespace Heterosis.Lab.Tuning;

/// <summary>
/// The experiments of a tuning, by candidate and by the number of the pair. One counts from when it is started, and
/// nothing here depends on when it ends, so the number of workers changes no decision.
/// </summary>
internal sealed class Ledger(Runner runner, Pairs pairs)
{
    private readonly Dictionary<Candidate, Dictionary<int, Task<double>>> _costs = [];

    public int Spent { get; private set; }

    /// <summary>No experiment has used this pair, or a later one.</summary>
    public int FirstUnused { get; private set; }

    public IEnumerable<int> PairsOf(Candidate candidate) => Of(candidate).Keys;

    public bool Has(Candidate candidate, int pair) => Of(candidate).ContainsKey(pair);

    public void Start(Candidate candidate, int pair)
    {
        Of(candidate).Add(pair, runner.Start(new(candidate, pairs[pair])));
        (Spent, FirstUnused) = (Spent + 1, Math.Max(FirstUnused, pair + 1));
    }

    /// <summary>Waits for the cost of an experiment that was started.</summary>
    public double Cost(Candidate candidate, int pair) => Of(candidate)[pair].GetAwaiter().GetResult();

    /// <summary>Waits for all of the candidate's experiments.</summary>
    public bool IsRejected(Candidate candidate) =>
        PairsOf(candidate).Any(pair => !double.IsFinite(Cost(candidate, pair)));

    /// <summary>A row for each pair, with a column for each candidate.</summary>
    public double[][] Table(IReadOnlyList<Candidate> candidates, IEnumerable<int> onPairs) =>
        [.. onPairs.Select(pair => candidates.Select(candidate => Cost(candidate, pair)).ToArray())];

    private Dictionary<int, Task<double>> Of(Candidate candidate) =>
        _costs.TryGetValue(candidate, out var costs) ? costs : _costs[candidate] = [];
}
