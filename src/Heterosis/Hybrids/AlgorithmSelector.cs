using Heterosis.Parameters;
using Heterosis.Search;

namespace Heterosis.Hybrids;

/// <summary>
/// Per-instance algorithm selection by rules (<c>module = "cases"</c>): it runs the first member whose conditions hold
/// for the problem and the budget, or else the last member.
/// </summary>
internal sealed class AlgorithmSelector(Settings settings, SearchContext context) : IModule
{
    private static readonly CategoricalParameter<Func<InstanceFeatures, bool>> Condition = new(
        "when", "What the problem must have.",
    [
        new("always", _ => true, "nothing"),
        new("constraints", features => features.HasConstraints, "a constraint"),
        new("integers", features => features.HasIntegers, "an integer, stepped, listed or categorical variable"),
        new("bounds-only", features => !features.HasConstraints && !features.HasIntegers, "neither of those"),
        new("noise", features => features.IsNoisy, "noise that is declared"),
        new("rounded", features => features.IsRounded(), "values so far that have about eight digits or fewer"),
        new("continued", features => features.IsContinued && !features.IsNoisy,
            "a start or a point from earlier work, and no noise; after this member the choice goes on"),
    ])
    { IsTuned = false };

    private static readonly IntegerParameter MostVariables = new(
        "most_variables", Problem.MostVariables, 1, Problem.MostVariables,
        "The most variables, other than fixed ones, for which this member is chosen.")
    { IsTuned = false };

    private static readonly SizeParameter MostBudget = new("most_budget", 1,
        "The largest budget for which this member is chosen. With \"auto\", any.")
    { IsTuned = false };

    private readonly long _evaluationsAtStart = context.History.Evaluations;

    public static Alternative<ModuleKind> Alternative { get; } = new("cases",
        new ModuleKind((settings, context) => new AlgorithmSelector(settings, context), Footprint)
        {
            Members = MemberKind.Modules,
        },
        "the first [[member]] that suits the problem and the budget, or else the last")
    {
        ForMembers = [Condition, MostVariables, MostBudget],
    };

    /// <summary>The module that a new run would search with: the settings themselves, unless they select.</summary>
    public static Settings Select(Settings settings, InstanceFeatures features)
    {
        while (ReferenceEquals(ModuleKind.Of(settings), Alternative.Value))
            settings = settings.Members.FirstOrDefault(member => Suits(member, features)) ?? settings.Members[^1];
        return settings;
    }

    /// <summary>Whether a member only prepares a continued run, and then leaves the budget to a later member.</summary>
    public static bool IsContinuation(Settings member) =>
        member.ValueOf(Condition) is Parameters.Alternative { Name: "continued" };

    public IEnumerable<Batch> Search()
    {
        foreach (var member in settings.Members)
        {
            var isLast = ReferenceEquals(member, settings.Members[^1]);
            if (!isLast && !Suits(member, InstanceFeatures.Of(context))) continue;

            // A member's schedules count from its own start.
            var rest = context with { Budget = context.Budget.Take(context.Budget.Remaining) };
            var followsAnother = context.History.Evaluations > _evaluationsAtStart;
            var memberContext = followsAnother ? rest with { Seeds = context.History.BestSolutions() } : context;
            foreach (var batch in memberContext.Search(member)) yield return batch;
            if (!IsContinuation(member)) yield break;
        }
    }

    private static bool Suits(Settings member, InstanceFeatures features)
    {
        var mostBudget = member.Get(MostBudget)?.At(features.Dimension) ?? double.PositiveInfinity;
        return member.Get(Condition)(features)
            && features.Dimension <= member.Get(MostVariables)
            && features.Budget <= mostBudget;
    }

    private static double Footprint(Settings settings, int n)
    {
        var possible = settings.Members.SkipLast(1).Where(member => n <= member.Get(MostVariables));
        return possible.Append(settings.Members[^1]).Max(member => ModuleKind.FootprintOf(member, n));
    }
}
