using Heterosis.Search;

namespace Heterosis;

/// <summary>The optional settings of a run.</summary>
public sealed record Options
{
    /// <summary>The algorithm: a recipe, or a preset's name. The default is <c>auto</c>.</summary>
    public Recipe? Algorithm { get; init; }

    /// <summary>
    /// With the same version and kind of processor, a seed gives the same points for any number of workers.
    /// Without one, the journal's is taken or a new one is drawn.
    /// </summary>
    public long? Seed { get; init; }

    /// <summary>Whether the greatest value is sought.</summary>
    public bool Maximize { get; init; }

    /// <summary>A value that is good enough. The run ends with the batch where a feasible point reaches it.</summary>
    public double? Target { get; init; }

    /// <summary>The time after which no evaluation starts.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The run ends with the batch in which so many evaluations have passed without a better point.</summary>
    public long? Patience { get; init; }

    /// <summary>A point that is evaluated first, and from which the search starts.</summary>
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>Points from earlier work, with or without their values. The search starts from the best.</summary>
    public IReadOnlyList<EarlierPoint> Earlier { get; init; } = [];

    /// <summary>
    /// Whether the run keeps every evaluation in memory, so that it never pays for a point twice. By default it does
    /// for up to 20,000 evaluations, and for up to a million if no variable is real or there are earlier points.
    /// </summary>
    public bool? Remember { get; init; }

    /// <summary>How many points are evaluated at once. With more than one, the objective must be thread-safe.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>
    /// How many points the algorithm should offer at once, to keep as many workers busy. It enlarges small populations,
    /// so unlike <see cref="Workers"/> it changes the points. With a large budget, <c>auto</c> offers four anyway.
    /// </summary>
    public int LeastBatch { get; init; } = 1;

    /// <summary>How many more times a point is tried if it fails. Every try counts against the budget.</summary>
    public int Retries { get; init; }

    /// <summary>The run gives up if so many evaluations fail before any succeeds. The default is 200.</summary>
    public int FailureLimit { get; init; } = 200;

    /// <summary>A file that records each evaluation as it ends. If it exists, the run resumes from it.</summary>
    public string? Journal { get; init; }

    /// <summary>Called after each evaluation, by one thread at a time.</summary>
    public Action<Progress>? OnProgress { get; init; }

    /// <summary>Called with each of <see cref="Result.Notes"/> as it arises.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Once this is cancelled no evaluation starts, and the run returns its best point so far.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Called with the evaluation count and value of each better feasible point, a journal's too.</summary>
    internal Action<long, double>? OnImproved { get; init; }

    /// <summary>
    /// Whether the run follows the papers' protocol: repeated points count, the algorithm plans for the whole budget,
    /// and failures never look like an outage.
    /// </summary>
    internal bool IsBenchmark { get; init; }

    /// <summary>Whether the start is left unevaluated, so that a short run samples the box.</summary>
    internal bool SkipsStart { get; init; }

    /// <summary>Counts the search's own work, and may limit it.</summary>
    internal WorkCounter? Work { get; init; }
}
