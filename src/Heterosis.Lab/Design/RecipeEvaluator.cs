using Heterosis.Lab.Studies;
using Heterosis.Numerics;
using Heterosis.Recipes;
using Heterosis.Running;
using Heterosis.Search;
using Heterosis.Text;

namespace Heterosis.Lab.Design;

/// <summary>Gives the <see cref="Cost"/> of a recipe on a problem. It serves many threads at once.</summary>
internal sealed record RecipeEvaluator
{
    private const double UsualTarget = 1e-8;

    /// <summary>The error at which a run ends, on a problem whose optimum is known.</summary>
    public double Target { get; init; } = UsualTarget;

    /// <summary>A multiple of the usual limit on a run's counted work. Programs have no limit.</summary>
    public double Leeway { get; init; } = 1;

    /// <summary>A folder for the journals of costly runs, which last until the run has ended.</summary>
    public string? Journals { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Hears why an evaluation failed.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>The error that counts as solved on all these problems: 1e-8, unless their suite allows more.</summary>
    public static double TargetFor(params IEnumerable<ProblemInstance> problems) =>
        problems.Where(problem => problem.Optimum is not null)
            .Select(problem => problem.SolvedError ?? UsualTarget).DefaultIfEmpty(UsualTarget).Min();

    /// <summary>A run that reaches its limit of work counts with its best point so far.</summary>
    /// <param name="recipe">What is run.</param>
    /// <param name="instance">The problem.</param>
    /// <param name="budget">The most evaluations.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="configuration">Keeps apart the journals of two configurations that have the same recipe.</param>
    /// <returns>Infinity if the recipe cannot run at all, as when it would need too much memory.</returns>
    /// <exception cref="IOException">A journal cannot be written.</exception>
    public double CostOf(Recipe recipe, ProblemInstance instance, long budget, int seed, int configuration = 0)
    {
        var target = instance.Optimum is null ? null : ProblemInstance.TargetValue(Target, instance.Optimum);
        double? best = null;
        long? evaluationsToTarget = null;
        Progress latest = default;
        var options = new Options
        {
            Algorithm = recipe,
            Seed = seed,
            Target = target,
            Cancellation = Stop,
            OnNote = OnNote,
            Journal = instance.IsCostly ? JournalOf(recipe, instance, budget, seed, configuration) : null,
            Work = instance.IsCostly ? null : new WorkCounter(WorkLimit(instance, budget)),
            OnProgress = instance.Problem.Constraints.Count > 0 ? progress => latest = progress : null,
            OnImproved = (evaluations, value) =>
            {
                best = value;
                if (target is { } enough && value <= enough) evaluationsToTarget ??= evaluations;
            },
        };
        double OfFeasible(double value)
        {
            if (evaluationsToTarget is { } evaluations) return Cost.OfSolved(Target, (double)evaluations / budget);
            if (instance.Optimum is { } optimum) return Cost.OfError(value - optimum);
            return Cost.OfValue(instance.Maximize ? -value : value);
        }

        try
        {
            var result = instance.Minimize(budget, options);
            if (result.IsBrokenOff) throw new IOException(result.Notes[^1]);
            Stop.ThrowIfCancellationRequested();
            if (options.Journal is { } journal) File.Delete(journal);
            if (result.X.Count == 0) return Cost.NoResult;
            return result.IsFeasible ? OfFeasible(result.Value) : Cost.OfViolation(result.Violations.Sum());
        }
        catch (WorkLimitException)
        {
            if (best is { } value) return OfFeasible(value);
            var hasPoint = latest.Evaluations > latest.Failed;
            return hasPoint ? Cost.OfViolation(latest.Violation) : Cost.NoResult;
        }
        catch (Exception e)
            when (e is OutOfMemoryException || (e is InputException && !Fits(recipe, instance, budget)))
        {
            return double.PositiveInfinity;
        }
    }

    private static bool Fits(Recipe recipe, ProblemInstance instance, long budget)
    {
        try
        {
            RunValidation.Check(instance.Problem, budget, new Options(), recipe);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private double WorkLimit(ProblemInstance instance, long budget) =>
        Leeway * Math.Max(budget, 1000) * (20_000 + 400.0 * instance.Dim);

    private string? JournalOf(Recipe recipe, ProblemInstance instance, long budget, int seed, int configuration)
    {
        if (Journals is null) return null;
        var terms = $"{RecipeWriter.Write(recipe, withHelp: false)}{instance.Definition}{Numbers.Write(budget)}";
        var name = $"{Xoshiro.Mix((ulong)seed, terms):x16}-{configuration:x}.csv";
        return Path.Combine(Directory.CreateDirectory(Journals).FullName, name);
    }
}
