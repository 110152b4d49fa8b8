using Heterosis.Modules.Populations;
using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Modules;

/// <summary>What a module's [[member]] tables are.</summary>
internal enum MemberKind
{
    None,

    /// <summary>Whole modules, each with its own state.</summary>
    Modules,

    /// <summary>Moves that act on the hybrid's one population.</summary>
    Moves,
}

/// <summary>What is known of a kind of module before one is made.</summary>
/// <param name="Make">Makes one.</param>
/// <param name="Footprint">About how many doubles it holds for so many variables, to refuse too many in time.</param>
internal sealed record ModuleKind(Maker<IModule> Make, Func<Settings, int, double> Footprint)
{
    public MemberKind Members { get; init; }

    /// <summary>How it moves the members of a population, if that is all that it does.</summary>
    public MoveKind? Move { get; init; }

    /// <summary>Why settings that are each valid cannot work together, or null.</summary>
    public Func<Settings, string?> Fault { get; init; } = _ => null;
}
