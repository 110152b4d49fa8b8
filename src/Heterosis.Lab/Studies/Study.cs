using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Heterosis.Lab.Runs;
using Heterosis.Lab.Store;
using Heterosis.Numerics;
using Heterosis.Running;
using Heterosis.Text;

namespace Heterosis.Lab.Studies;

/// <summary>
/// A study whose recipes are settled, and which makes its single runs. Any run can be made alone, on any thread or in
/// any process, with the same result. It does not open the store; <see cref="StudyRunner"/> does.
/// </summary>
internal sealed class Study
{
    private readonly Dictionary<string, ResolvedAlgorithm> _algorithms;
    private readonly Dictionary<(string Name, int Dim), (ProblemInstance Instance, long Budget)> _problems;
    private readonly double? _target;
    private readonly RunJournals _journals;
    private readonly ConcurrentDictionary<string, bool> _noted = new();

    /// <param name="specification">What the user asks for.</param>
    /// <param name="storePath">The store, beside which the journals of costly runs are kept.</param>
    /// <param name="storedRecipes">The recipes with which the study was begun, by the algorithm's name.</param>
    /// <exception cref="InputException">Some run could not be made.</exception>
    public Study(StudySpecification specification, string storePath, IReadOnlyDictionary<string, string> storedRecipes)
    {
        var allRuns = (double)specification.Algorithms.Count * specification.Problems.Count * specification.Runs;
        if (allRuns > StudySpecification.MaxRuns)
        {
            throw new InputException(
                $"The study has more than {Numbers.Count(StudySpecification.MaxRuns)} runs. Divide it.");
        }

        _target = specification.Target;
        _journals = new RunJournals(storePath);
        var algorithms = specification.Algorithms
            .Select(algorithm => ResolvedAlgorithm.Of(algorithm, storedRecipes.GetValueOrDefault(algorithm.Name)))
            .ToList();
        Plan = new StudyPlan(
            [.. algorithms.Select(algorithm => new PlannedAlgorithm(algorithm.Name, algorithm.Text))],
            [.. specification.Problems.Select(problem => ToPlanned(problem.Instance, problem.Budget))],
            specification.Runs,
            (ulong)specification.Seed);
        Plan.Check();

        _algorithms = algorithms.ToDictionary(algorithm => algorithm.Name);
        _problems = specification.Problems.ToDictionary(problem => (problem.Instance.Name, problem.Instance.Dim));
        foreach (var (series, _) in Plan.Series) Check(series);
    }

    /// <summary>This version of Heterosis on this processor.</summary>
    public static Platform CurrentPlatform { get; } = new(
        typeof(Recipe).Assembly.GetName().Version!.ToString(3),
        $"{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()} {64 * Simd.Width}-bit vectors");

    /// <summary>Receives the first note about each problem, such as why an evaluation failed.</summary>
    public Action<string>? OnNote { get; init; }

    public StudyPlan Plan { get; }

    /// <summary>Text that holds all that decides a run, apart from its key.</summary>
    public string Definition
    {
        get
        {
            var problems = Plan.Problems.Select(problem => FormattableString.Invariant(
                $"{problem.Name} {problem.Dim} {problem.Conditions.Budget} {problem.Definition}"));
            var algorithms = Plan.Algorithms.Select(algorithm => $"{algorithm.Name} {algorithm.Recipe}");
            var seedAndTarget = FormattableString.Invariant($"{Plan.Seed} {_target}");
            return string.Join('\n', [seedAndTarget, .. algorithms, .. problems]);
        }
    }

    /// <summary>Each algorithm's recipe. With these as stored recipes, another process has the same study.</summary>
    public IReadOnlyDictionary<string, string> Recipes =>
        Plan.Algorithms.ToDictionary(algorithm => algorithm.Name, algorithm => algorithm.Recipe);

    /// <summary>The algorithms that run a stored recipe, which differs from this version's preset.</summary>
    public IEnumerable<string> OutdatedPresets =>
        _algorithms.Values.Where(algorithm => algorithm.IsOutdatedPreset).Select(algorithm => algorithm.Name);

    /// <summary>The path of a run's journal. Null if its evaluations are too cheap to need one.</summary>
    public string? JournalOf(RunKey key)
    {
        var (instance, budget) = ProblemOf(key.Series);
        if (!instance.IsCostly) return null;
        return _journals.PathOf(_algorithms[key.Series.Algorithm], instance, budget, SeedOf(key));
    }

    /// <summary>Makes one run. A costly run goes on from its journal, if it has one.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="IOException">Its journal cannot be written.</exception>
    public RunResult Run(RunKey key, CancellationToken cancellation)
    {
        var (instance, budget) = ProblemOf(key.Series);
        var target = ProblemInstance.TargetValue(_target, instance.Optimum);
        var trace = new TraceRecorder();
        long? evaluationsToTarget = null;
        void OnImproved(long evaluation, double value)
        {
            trace.Improved(evaluation, value);
            if (target is not { } goal) return;
            var meetsTarget = instance.Maximize ? value >= goal : value <= goal;
            if (meetsTarget) evaluationsToTarget ??= evaluation;
        }

        var result = instance.Minimize(budget, new Options
        {
            Algorithm = _algorithms[key.Series.Algorithm].Recipe,
            Seed = (long)SeedOf(key),
            Target = target,
            Journal = JournalOf(key),
            Cancellation = cancellation,
            OnNote = note => Note(key.Series, note, isAboutTheFile: instance.Problem.Notes.Contains(note)),
            OnImproved = OnImproved,
        });
        if (result.IsBrokenOff) throw new IOException(result.Notes[^1]);
        if (result.Stop == StopReason.Cancelled) throw new OperationCanceledException(cancellation);

        double? best = result.X.Count > 0 ? result.Value : null;
        return new RunResult(key)
        {
            Seed = (ulong)result.Seed,
            Evaluations = result.Evaluations,
            EvaluationsToTarget = evaluationsToTarget,
            Value = best,
            // An infeasible point can lie below the optimum, and its error would pass for a solution's.
            Error = result.IsFeasible ? best - instance.Optimum : null,
            Violation = result.Violations.Sum(),
            Seconds = result.Elapsed.TotalSeconds,
            Trace = trace.ToTrace(),
            Platform = CurrentPlatform,
        };
    }

    // A run's seed has 48 bits, which spreadsheets, R and JavaScript hold exactly.
    private ulong SeedOf(RunKey key) =>
        Xoshiro.Mix(Plan.Seed, $"{key.Series.Algorithm}\n{key.Series.Problem}\n{key.Series.Dim}\n{key.Run}") >> 16;

    private (ProblemInstance Instance, long Budget) ProblemOf(SeriesKey series) =>
        _problems[(series.Problem, series.Dim)];

    private PlannedProblem ToPlanned(ProblemInstance instance, long budget)
    {
        var conditions = new RunConditions(budget, _target, instance.Maximize, instance.Class);
        return new PlannedProblem(instance.Name, instance.Dim, conditions, instance.Definition);
    }

    private void Check(SeriesKey series)
    {
        var (instance, budget) = ProblemOf(series);
        var recipe = _algorithms[series.Algorithm].Recipe;
        try
        {
            RunValidation.Check(instance.Problem, budget, new Options { Target = _target }, recipe);
        }
        catch (InputException e)
        {
            throw new InputException($"{series}: {e.Message}", e);
        }
    }

    private void Note(SeriesKey series, string note, bool isAboutTheFile)
    {
        // Each doubt about a file is said once, and must not hide the cause of the problem's first failure.
        var isFirst = _noted.TryAdd(isAboutTheFile ? note : series.Problem, true);
        if (isFirst) OnNote?.Invoke($"{series}: {note}");
    }
}
