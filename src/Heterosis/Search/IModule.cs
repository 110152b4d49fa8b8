using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>A search method. It proposes points and never calls the objective.</summary>
internal interface IModule
{
    /// <summary>
    /// Yields one batch after another; when it resumes, the batch holds the fitness of its points.
    /// It ends if it has converged. It need not watch the budget: when that is spent, it is not resumed.
    /// </summary>
    IEnumerable<Batch> Search();
}

/// <summary>Makes a part for one search.</summary>
internal delegate T Maker<out T>(Settings settings, SearchContext context);

/// <summary>What is known of a kind of module before one is made.</summary>
/// <param name="Make">Makes one.</param>
/// <param name="Footprint">About how many doubles it holds for a number of variables, so that too many are refused in time.</param>
internal sealed record ModuleKind(Maker<IModule> Make, Func<Settings, int, double> Footprint)
{
    /// <summary>What each member of a hybrid can set for its role there. Null if the module takes no members.</summary>
    public IReadOnlyList<Parameter>? MemberParameters { get; init; }
}
