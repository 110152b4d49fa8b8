using Heterosis.Hybrids;
using Heterosis.Parameters;
using Heterosis.Text;

namespace Heterosis.Recipes;

/// <summary>Every parameter that a recipe can set, gathered from the declarations, with when it is active.</summary>
internal static class ParameterSpace
{
    private static readonly OrderedDictionary<string, Entry> Entries = Gather();

    public static IEnumerable<Parameter> All => Entries.Values.Select(entry => entry.Parameter);

    /// <summary>The settings under which the parameter acts, in words; empty if it always does.</summary>
    public static string Condition(Parameter parameter) => string.Join(" or ", Entries[parameter.Name].Conditions);

    /// <summary>The parameters that act in a module, in the order that a recipe shows them.</summary>
    public static IEnumerable<Parameter> Active(Settings settings, Settings? hybrid) =>
        settings.Active([.. hybrid?.Get(Catalogue.Module).MemberParameters ?? [], .. Catalogue.Roots]);

    public static (Parameter Parameter, object Value) Read(string name, string text, string place)
    {
        if (!Entries.TryGetValue(name.Trim().Replace('-', '_'), out var entry))
        {
            var hint = Spelling.Hint(name, [.. Entries.Keys, .. RecipeReader.Keys]);
            throw new InputException($"{place}: unknown parameter '{name}'.{(hint is "" ? " See 'heterosis list parameters'." : hint)}");
        }

        var parameter = entry.Parameter;
        if (parameter.TryRead(text, out var value)) return (parameter, value);
        var near = Spelling.Hint(text, parameter.Alternatives.Select(alternative => alternative.Name));
        throw new InputException($"{place}: {parameter.Name} must be {parameter.Range}, not '{text}'.{near}");
    }

    private static OrderedDictionary<string, Entry> Gather()
    {
        var entries = new OrderedDictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        foreach (var root in Catalogue.Roots) Add(root, condition: null);
        return entries;

        void Add(Parameter parameter, string? condition)
        {
            var isNew = entries.TryAdd(parameter.Name, new(parameter, []));
            var entry = entries[parameter.Name];
            if (entry.Parameter != parameter) throw new InvalidOperationException($"Two parameters are named {parameter.Name}.");
            if (condition is not null) entry.Conditions.Add(condition);
            if (!isNew) return;

            foreach (var alternative in parameter.Alternatives)
            {
                var chosen = $"{parameter.Name} = \"{alternative.Name}\"";
                foreach (var unlocked in alternative.Unlocks) Add(unlocked, chosen);
                if (alternative is not Alternative<Search.ModuleKind> { Value.MemberParameters: { } ofMembers }) continue;
                foreach (var ofMember in ofMembers) Add(ofMember, $"a [[member]] of {chosen}");
            }
        }
    }

    private sealed record Entry(Parameter Parameter, List<string> Conditions);
}
