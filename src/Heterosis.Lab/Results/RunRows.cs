using Heterosis.Lab.Runs;

namespace Heterosis.Lab.Results;

/// <summary>The rows of one run in a table: a single result, or a trace that ends in the result.</summary>
internal sealed class RunRows(int line, RunResult first)
{
    private RunResult last = first;
    private List<TracePoint>? points;

    public int Line => line;

    /// <summary>Takes a row as the run's next checkpoint if it is later and no worse.</summary>
    public bool TryContinue(RunResult row)
    {
        var worse = row.Error > last.Error || (row.Terms.Maximize ? row.Value < last.Value : row.Value > last.Value);
        // Another budget is another experiment, not a later stage of this one.
        if (!(row.Evaluations > last.Evaluations) || worse || row.Terms != last.Terms) return false;

        if (points is null) Note(last);
        Note(last = row);
        return true;
    }

    public RunResult ToResult() => points is null ? last : last with { Trace = new Trace([.. points]) };

    private void Note(RunResult row)
    {
        points ??= [];
        if ((row.Value ?? row.Error) is { } best && double.IsFinite(best) && (points is [] || points[^1].Value != best))
            points.Add(new TracePoint(Math.Max(1, row.Evaluations!.Value), best));
    }
}
