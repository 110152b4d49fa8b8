namespace Heterosis.Lab.Runs;

/// <summary>What one run found. Other optimisers' tables may leave out all but the value or the error.</summary>
internal sealed record RunResult(RunKey Key)
{
    public ulong? Seed { get; init; }

    public long? Evaluations { get; init; }

    /// <summary>The evaluation that first reached the target, if one did.</summary>
    public long? EvaluationsToTarget { get; init; }

    /// <summary>The best point's value in the problem's own sign; null if every evaluation failed.</summary>
    public double? Value { get; init; }

    /// <summary>How much worse the value is than the optimum, where that is known and the point feasible.</summary>
    public double? Error { get; init; }

    /// <summary>The best point's constraint violation; 0 if it is feasible.</summary>
    public double Violation { get; init; }

    public double? Seconds { get; init; }

    /// <summary>The best values so far; errors, where a table gives only those.</summary>
    public Trace Trace { get; init; } = Trace.Empty;

    public Platform? Platform { get; init; }

    /// <summary>What the run was asked to do. A store takes this from its plan, and fills it in when read.</summary>
    public RunConditions Conditions { get; init; } = RunConditions.Unknown;

    /// <summary>Whether every evaluation failed.</summary>
    public bool Failed => Value is null && Error is null;

    /// <summary>The evaluations that the trace spans: at least 1.</summary>
    public long Length => Math.Max(Evaluations ?? 1, Trace.IsEmpty ? 1 : Trace.Points[^1].Evaluation);

    /// <summary>The error of a value on this run's trace. Adding the final error last keeps its digits.</summary>
    public double? ErrorOf(double value)
    {
        // Where a table gives only errors, the trace holds errors too.
        if ((Value ?? Error) is not { } last) return null;
        return Math.Abs(value - last) + Error;
    }
}
