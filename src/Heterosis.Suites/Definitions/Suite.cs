namespace Heterosis.Suites.Definitions;

/// <summary>A numbered set of benchmark functions.</summary>
internal sealed class Suite(string name, Func<FunctionDefinition[]> define)
{
    private readonly Lazy<FunctionDefinition[]> _functions = new(define);

    public string Name { get; } = name;

    /// <summary>Function N is at index N - 1.</summary>
    public IReadOnlyList<FunctionDefinition> Functions => _functions.Value;

    /// <summary>Whether its functions need the organisers' files, unless an instance is generated.</summary>
    public bool NeedsData { get; init; } = true;

    /// <summary>Whether a function has numbered instances, such as cec2014/1@2.</summary>
    public bool HasInstances { get; init; } = true;

    /// <summary>The instance that a name without one stands for, if the suite has only numbered ones.</summary>
    public int? DefaultInstance { get; init; }

    /// <summary>Suites that have this in common draw the same shifts for the same instance.</summary>
    public string SeedName { get; init; } = name;
}
