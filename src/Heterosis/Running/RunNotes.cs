using Heterosis.Text;

namespace Heterosis.Running;

/// <summary>
/// Collects the messages that a run has for its user, such as the cause of the first failure, and passes each on.
/// </summary>
internal sealed class RunNotes(Action<string>? listener)
{
    private const int MostVariablesShown = 10;

    private readonly List<string> _notes = [];
    private bool _hasFailed;

    public IReadOnlyList<string> All => [.. _notes];

    public void Add(string note)
    {
        _notes.Add(note);
        listener?.Invoke(note);
    }

    public void AddOnce(string note)
    {
        if (!_notes.Contains(note)) Add(note);
    }

    /// <summary>Notes the first failure; the rest are only counted.</summary>
    public void Failure(long number, Problem problem, ReadOnlySpan<double> x, object cause)
    {
        if (_hasFailed) return;
        _hasFailed = true;
        var values = x[..Math.Min(x.Length, MostVariablesShown)].ToArray()
            .Zip(problem.Variables, (value, variable) => $"{variable.Name} = {variable.Write(value)}");
        var more = x.Length > MostVariablesShown ? ", ..." : "";
        Add($"Evaluation {Numbers.Count(number)} failed at {string.Join(", ", values)}{more}: {Describe(cause)}");
    }

    public void Outage(object cause, bool hasJournal)
    {
        var advice = hasJournal
            ? "Once that is mended, the same call goes on, and these failures cost no budget."
            : "With a journal, the run could have gone on once that is mended.";
        Add("The objective has stopped working: after a series of failures, it now fails even at the best point. " +
            $"{advice} The last cause: {Describe(cause)}");
    }

    private static string? Describe(object cause) =>
        cause is EvaluationException known ? known.Message : cause.ToString();
}

/// <summary>A failed evaluation whose message says everything, so that no stack trace is shown.</summary>
internal sealed class EvaluationException(string message) : Exception(message);
