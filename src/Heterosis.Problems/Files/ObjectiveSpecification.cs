using Heterosis.Running;

namespace Heterosis.Problems.Files;

/// <summary>An objective as it was given.</summary>
/// <param name="Kind">Whether it is a formula, a program, a native function or a benchmark.</param>
/// <param name="Text">The formula, the command, LIBRARY:SYMBOL or a benchmark's name.</param>
/// <param name="Place">The line or option that gives it, for messages.</param>
/// <param name="Folder">Where its relative paths start, and its programs run.</param>
internal sealed record ObjectiveSpecification(ObjectiveKind Kind, string Text, string Place, string Folder)
{
    /// <summary>The function that the text names, if the kind is <see cref="ObjectiveKind.Problem"/>.</summary>
    public BenchmarkFunction? Benchmark { get; init; }

    public bool IsProgram => Kind is ObjectiveKind.Command or ObjectiveKind.Pipe;
}

/// <summary>The ways to give an objective. Users type these names, and journals store them, in lower case.</summary>
internal enum ObjectiveKind
{
    /// <summary>A formula.</summary>
    Expr,

    /// <summary>A program that is started for each point.</summary>
    Command,

    /// <summary>A program that keeps running, and answers each line with a line.</summary>
    Pipe,

    /// <summary>A function in a shared library.</summary>
    Native,

    /// <summary>A function of a benchmark suite.</summary>
    Problem,
}

/// <summary>A function of a benchmark suite, with its least value if that is known.</summary>
internal sealed record BenchmarkFunction(WorkerObjective Objective, double? OptimumValue)
{
    /// <summary>Its own constraints, whose values the objective reports.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];
}
