namespace Heterosis.Tests;

/// <summary>An objective that remembers what it was asked. It is thread-safe.</summary>
internal sealed class Recorder(Func<ReadOnlySpan<double>, double> function)
{
    public List<(double[] X, double Value)> Calls { get; } = [];

    /// <summary>The points in the order of the calls, as exact text.</summary>
    public List<string> Points => Calls.ConvertAll(call => string.Join(' ', call.X.Select(Text.Numbers.Write)));

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var value = function(x);
        lock (Calls) Calls.Add((x.ToArray(), value));
        return value;
    }

    public static (Recorder Recorder, Result Result) Run(Func<ReadOnlySpan<double>, double> function, Problem problem, long? budget, Options options)
    {
        var recorder = new Recorder(function);
        return (recorder, Optimizer.Minimize(recorder.Evaluate, problem, budget, options));
    }

    /// <summary>The evaluations to the first value at or below 1e-8, or infinity.</summary>
    public static double EvaluationsToTarget(Func<ReadOnlySpan<double>, double> function, Problem problem, long budget, Options options)
    {
        const double Target = 1e-8;
        var first = double.PositiveInfinity;
        Optimizer.Minimize(function, problem, budget, options with
        {
            Target = Target,
            OnProgress = progress => first = progress.Value <= Target ? Math.Min(first, progress.Evaluations) : first,
        });
        return first;
    }
}
