using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>What the [[member]] tables of a kind of module describe, if it has any.</summary>
internal enum MemberKind
{
    None,

    /// <summary>Whole modules, each with its own state.</summary>
    Modules,

    /// <summary>Variation operators that act on the hybrid's one population.</summary>
    Moves,
}

/// <summary>A kind of module, such as CMA-ES: how to make one, and what can be checked before that.</summary>
/// <param name="Make">Makes one.</param>
/// <param name="Footprint">About how many doubles it holds for so many variables, to refuse too many in time.</param>
internal record ModuleKind(PartFactory<IModule> Make, Func<Settings, int, double> Footprint)
{
    public MemberKind Members { get; init; }

    /// <summary>Why settings that are each valid cannot work together, or null.</summary>
    public Func<Settings, string?> Fault { get; init; } = _ => null;

    /// <summary>Its limit of variables, if it has one.</summary>
    public VariableLimit? Limit { get; init; }

    /// <summary>Whether it asks for known points, which a run on a benchmark keeps only for such modules.</summary>
    public Func<Settings, bool> ReadsHistory { get; init; } = _ => false;

    /// <summary>The kind of module that a recipe's checked table names.</summary>
    public static ModuleKind Of(Settings settings) =>
        settings.Values.Values.OfType<Alternative<ModuleKind>>().Single().Value;

    /// <summary>The footprint of the module that a recipe's table describes, in n variables.</summary>
    public static double FootprintOf(Settings settings, int n) => Of(settings).For(n).Footprint(settings, n);

    /// <summary>Whether the module that a recipe's table describes, or any within it, asks for known points.</summary>
    public static bool AnyReadsHistory(Settings settings) =>
        Of(settings).ReadsHistory(settings) || settings.Members.Any(AnyReadsHistory);

    /// <summary>The footprint of a hybrid whose members all keep their state at once.</summary>
    public static double FootprintOfAll(Settings hybrid, int n) => hybrid.Members.Sum(member => FootprintOf(member, n));

    /// <summary>The kind that searches a box of n coordinates: this one, unless that is beyond its limit.</summary>
    public ModuleKind For(int n) => Limit is { } limit && n > limit.Most ? limit.Fallback.Value.For(n) : this;
}
