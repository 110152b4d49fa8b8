using Heterosis.Lab.Studies;
using Heterosis.Modules.Genetics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Lab.Operators;

/// <summary>Scores operators by runs of the preset <c>autov</c> with their sets: Algorithm 2 of the paper.</summary>
internal sealed class Trials(
    IReadOnlyList<(Subject Subject, long Budget)> problems, int workers, CancellationToken stop)
{
    private long _evaluations;

    public static Recipe Published { get; } = Recipe.Preset("autov");

    public IReadOnlyList<(Subject Subject, long Budget)> Problems => problems;

    public long Evaluations => Interlocked.Read(ref _evaluations);

    /// <summary>Hears why an evaluation failed.</summary>
    public Action<string>? OnNote { get; init; }

    public static Recipe RecipeOf(double[][] sets) => new("operator", Published.Settings.With(WeightedSum.Sets, sets));

    /// <summary>The middle result; of an even number, the worse of the two.</summary>
    public static Fitness Median(IReadOnlyCollection<Fitness> results) =>
        results.OrderBy(result => result.Violation).ThenBy(result => result.Value).ElementAt(results.Count / 2);

    /// <summary>Does a piece of work for each number below the count, on all workers.</summary>
    public T[] ForEach<T>(int count, Func<int, T> work)
    {
        var (results, next) = (new T[count], -1);
        void Work()
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count;) results[i] = work(i);
        }

        var threads = Enumerable.Range(0, Math.Min(workers, count))
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning));
        Task.WhenAll(threads).GetAwaiter().GetResult();
        return results;
    }

    /// <summary>A run's best: its error where the optimum is known, and else its value to be minimised.</summary>
    public Fitness Run(Recipe recipe, int problem, ulong seed, int run)
    {
        var (subject, budget) = problems[problem];
        var own = Xoshiro.Mix(Xoshiro.Mix(seed, (ulong)problem), (ulong)run);
        var options = new Options { Algorithm = recipe, Seed = (long)own, Cancellation = stop, OnNote = OnNote };
        var result = subject.Minimize(budget, options);
        stop.ThrowIfCancellationRequested();
        Interlocked.Add(ref _evaluations, result.Evaluations);
        var value = subject.Maximize ? -result.Value : result.Value - (subject.Optimum ?? 0);
        return result.X.Count > 0 ? new(value, Math.Min(result.Violations.Sum(), double.MaxValue)) : Fitness.Failed;
    }

    /// <summary>
    /// The median of the runs on a problem. Once that is sure to be worse than the cut-off, it is not worth knowing,
    /// and the remaining runs are saved.
    /// </summary>
    public Fitness Score(Recipe recipe, int problem, ulong seed, int runs, Fitness cutOff)
    {
        List<Fitness> results = [];
        for (var (run, worse) = (0, 0); run < runs; run++)
        {
            results.Add(Run(recipe, problem, seed, run));
            if (cutOff.Beats(results[^1]) && ++worse >= runs - runs / 2) return Fitness.Failed;
        }

        return Median(results);
    }
}
