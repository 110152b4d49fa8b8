namespace Heterosis.Running;

/// <summary>
/// Decides how long a run's stages are, and for how long it remembers its points. Algorithms plan for a number of
/// evaluations, so a run that does not know its length goes in stages, each as long as all before it.
/// </summary>
internal sealed class StagePlan
{
    private const int FirstOpenStagePerVariable = 200;

    // The papers' budget. A larger one beside another reason to stop is only a cap.
    private const int LargestPlannedPerVariable = 10_000;

    // Beyond the first, evaluations must be cheap, and remembering them would cost more than repeating some.
    private const long UsuallyRemembered = 20_000, MostRemembered = 1_000_000, MostRememberedNumbers = 100_000_000;

    private readonly long? _budget;
    private readonly long _firstOpenStage, _remembered;

    public StagePlan(Problem problem, long? budget, Options options, bool readsHistory = false)
    {
        var n = problem.Variables.Count;
        var hasOtherEnd = options.TimeLimit is not null || options.Target is not null || options.Patience is not null;
        var isCap = hasOtherEnd && !options.IsBenchmark && budget > (long)LargestPlannedPerVariable * n;
        IsOpenEnded = budget is null || isCap;
        _budget = budget;
        _firstOpenStage = (long)FirstOpenStagePerVariable * n;

        var gainsMuch = options.Earlier.Count > 0 || problem.Variables.All(one => double.IsFinite(one.Levels));
        var usual = Math.Min(gainsMuch ? MostRemembered : UsuallyRemembered, MostRememberedNumbers / n);

        // A benchmark pays for repeats, so there only a recipe with models gains from the rows.
        bool? keepsRowsOfBenchmark = readsHistory ? null : false;
        _remembered = (options.IsBenchmark ? keepsRowsOfBenchmark : options.Remember) switch
        {
            true => long.MaxValue,
            false => -1,
            null => usual,
        };
    }

    /// <summary>Whether the run goes in stages, because it has no budget or one that is only a cap.</summary>
    public bool IsOpenEnded { get; }

    /// <summary>The count of evaluations at which a stage ends, if it begins after so many.</summary>
    public long EndOfStage(long evaluations) => IsOpenEnded
        ? Math.Min(Math.Max(2 * evaluations, _firstOpenStage), _budget ?? long.MaxValue)
        : _budget!.Value;

    /// <summary>Whether the run remembers every point in a stage that ends at this count.</summary>
    public bool Remembers(long endOfStage) => endOfStage <= _remembered;
}
