using System.Text.Json;
using System.Text.Json.Nodes;

namespace Heterosis.Problems.Results;

/// <summary>A run's result with what a front end says about it: why it stopped, and its JSON document.</summary>
/// <param name="Problem">The variables and constraints.</param>
/// <param name="Result">The best point, and the run's counts.</param>
/// <param name="Algorithm">The name of the preset or the recipe file.</param>
/// <param name="Budget">Null if only a time limit or patience ended the run.</param>
internal sealed record ResultSummary(Problem Problem, Result Result, string Algorithm, long? Budget)
{
    // A value within this share of its range, or of itself on a log scale, counts as lying on the bound.
    private const double BoundTolerance = 1e-9;

    private const string WaysToAim = "narrow the bounds (--bounds LO:HI) or give a better start (--start X1,X2,...).";
    private const string WaysOffAPlateau =
        $"use an algorithm with restarts (--algorithm auto or --algorithm ipop-cmaes), {WaysToAim}";

    /// <summary>The least value of the problem, where it is known.</summary>
    public double? Optimum { get; init; }

    /// <summary>Remarks on the files that were read before the run, which come before the run's own.</summary>
    public IReadOnlyList<string> InputNotes { get; init; } = [];

    /// <summary>The distance from the optimum, where that is known. An infeasible point has none.</summary>
    public double? Error => HasPoint && !Result.IsFeasible ? null : Result.Value - Optimum;

    /// <summary>Whether any evaluation succeeded, so that there is a best point.</summary>
    public bool HasPoint => Result.X.Count > 0;

    /// <summary>Why the run stopped, in words.</summary>
    public string StopExplanation => Result.Stop switch
    {
        StopReason.Budget => "the budget is spent",
        StopReason.Target => "the target is reached",
        StopReason.Time => "the time limit passed",
        StopReason.Converged => "the search has converged",
        StopReason.Flat => "the objective is flat: every point gave the same value",
        StopReason.Stalled => "the search has stalled",
        StopReason.Exhausted => "every point is known",
        StopReason.Failed when HasPoint => "the objective has stopped working",
        StopReason.Failed when Result.Evaluations == 0 => "no point meets the hard constraints",
        StopReason.Failed => "every evaluation failed",
        StopReason.JournalError => "the journal cannot be written",
        _ => "interrupted",
    };

    /// <summary>What to try next, if the search may have ended on a plateau. It is otherwise null.</summary>
    public string? StopAdvice => Result.Stop switch
    {
        // Only a recipe without restarts converges, and it cannot tell a plateau from a minimum.
        StopReason.Converged => $"This may be a local optimum or a plateau. To search on, {WaysOffAPlateau}",
        StopReason.Flat when Result.Evaluations >= Budget =>
            $"Check that the objective depends on the variables. If it varies only in a small region, {WaysToAim}",
        StopReason.Flat => $"The search ended on a plateau. To leave it, {WaysOffAPlateau}",
        _ => null,
    };

    /// <summary>Each constraint's name, and how far the best point violates it.</summary>
    public IEnumerable<(string Name, double Amount)> Violations =>
        Problem.Constraints.Select(constraint => constraint.Name).Zip(Result.Violations);

    /// <summary>Each output's name, and its value at the best point. That is NaN if it is unknown.</summary>
    public IEnumerable<(string Name, double Value)> Outputs => Problem.Outputs.Zip(Result.Outputs);

    /// <summary>How much room each constraint has at the best point.</summary>
    public IEnumerable<ConstraintSlack> Slacks => Result.Slacks.Select((slack, k) =>
        new ConstraintSlack(Problem.Constraints[k].Name, slack, SlackError(k)));

    /// <summary>
    /// A remark on a best value that lies on a bound, since the bound may be too tight. It is otherwise empty.
    /// </summary>
    public static string BoundRemark(Variable variable, double value)
    {
        if (variable.IsFixed) return "fixed";
        if (variable.IsChoice) return "";

        var isDiscrete = variable.IsInteger || variable.IsListed;
        var tolerance = isDiscrete ? 0 : BoundTolerance * ScaleOf(variable, value);
        if (value - variable.Least <= tolerance) return "at its min";
        return variable.Greatest - value <= tolerance ? "at its max" : "";
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["value"] = FiniteOrNull(Result.Value),
            ["x"] = ToArray(Result.X, value => value),
            ["names"] = ToArray(Problem.Variables, variable => variable.Name),
            ["point"] = PointToJson(),
            ["outputs"] = ToObject(Outputs),
            ["evaluations"] = Result.Evaluations,
            ["failed"] = Result.Failed,
            ["feasible"] = Result.IsFeasible,
            ["stop"] = JsonNamingPolicy.KebabCaseLower.ConvertName(Result.Stop.ToString()),
            ["seed"] = Result.Seed,
            ["algorithm"] = Algorithm,
            ["budget"] = Budget,
            ["seconds"] = Result.Elapsed.TotalSeconds,
            ["notes"] = ToArray(InputNotes.Concat(Result.Notes), note => note),
        };
        if (StopAdvice is { } advice) json["advice"] = advice;
        if (Error is { } error) json["error"] = FiniteOrNull(error);
        if (Problem.IsNoisy) json["standardError"] = Result.StandardError;
        if (Problem.Constraints.Count > 0)
        {
            json["violations"] = ToObject(Violations);
            json["slacks"] = ToObject(Slacks.Select(slack => (slack.Name, slack.Amount)));
            if (Problem.IsNoisy)
                json["slackErrors"] = ToObject(Slacks.Select(slack => (slack.Name, slack.Error ?? double.NaN)));
        }

        return json;
    }

    // With one bound there is no range, and the start's distance from the bound stands in for it.
    private static double ScaleOf(Variable variable, double value)
    {
        if (variable.IsLogarithmic) return value;
        var range = variable.Max - variable.Min;
        if (double.IsFinite(range)) return range;

        var bound = double.IsFinite(variable.Min) ? variable.Min : variable.Max;
        return double.IsFinite(bound) ? Math.Abs((variable.Start ?? 0) - bound) : 0;
    }

    private double? SlackError(int k) =>
        k < Result.SlackErrors.Count && double.IsFinite(Result.SlackErrors[k]) ? Result.SlackErrors[k] : null;

    private JsonObject PointToJson()
    {
        var point = new JsonObject();
        foreach (var (variable, value) in Problem.Variables.Zip(Result.X))
            point[variable.Name] = variable.IsChoice ? variable.Write(value) : value;
        return point;
    }

    private static JsonObject ToObject(IEnumerable<(string Name, double Value)> numbers)
    {
        var json = new JsonObject();
        foreach (var (name, value) in numbers) json[name] = FiniteOrNull(value);
        return json;
    }

    // JSON has no NaN or infinity.
    private static JsonNode? FiniteOrNull(double value) => double.IsFinite(value) ? value : null;

    private static JsonArray ToArray<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}
