using Heterosis.Parameters;
using Heterosis.Recipes;
using Heterosis.Registry;
using Heterosis.Search;
using Assignment = System.Collections.Generic.List<(int Index, double Value)>;

namespace Heterosis.Lab.Design;

/// <summary>Translates between the tuner's values for a slot and the settings of its module.</summary>
internal static class ConfigurationMapping
{
    /// <summary>The settings may hold inactive parameters, and are not checked.</summary>
    public static Settings Decode(this SlotLayout layout, double[] values)
    {
        var own = new Dictionary<Parameter, object>(layout.Slot.Base.Values);
        foreach (var (parameter, (domain, index)) in layout.Bound)
        {
            if (!double.IsNaN(values[index])) own[parameter] = domain.Decode(values.AsSpan(index));
        }

        var level = layout.Kind == MemberKind.None ? double.NaN : values[layout.CountIndex];
        var members = layout.Members.Take(double.IsNaN(level) ? 0 : layout.Counts[(int)level]);
        var settings = new Settings(own, [.. members.Select(member => member.Decode(values))]);
        return layout.CanStandAlone && level == 0
            ? layout.Role.Aggregate(settings.Members[0], (only, role) => only.With(role, settings.ValueOf(role)))
            : settings;
    }

    /// <summary>The recipe's key and value for the parameter at an index. A lone member has no prefix.</summary>
    public static (string Key, string Value) Setting(this SlotLayout layout, int index, double[] values, string path)
    {
        var member = layout.Members.Count(one => one.Bound[ModuleRegistry.Module].Index <= index);
        if (member > 0)
        {
            var isAlone = layout.CanStandAlone && values[layout.CountIndex] == 0;
            return layout.Members[member - 1].Setting(index, values, isAlone ? path : $"{path}member.{member}.");
        }

        if (index == layout.CountIndex) return ($"{path}members", $"{layout.Counts[(int)values[index]]}");
        var (parameter, (domain, first)) = layout.Bound.Last(one => one.Value.Index <= index);
        var value = domain.Decode(values.AsSpan(first));
        return (path + parameter.Name, value is Array ? $"table {values[first] + 1}" : parameter.Write(value));
    }

    /// <returns>Null if the settings lie outside the slot.</returns>
    public static Assignment? Encode(this SlotLayout layout, Settings settings, Settings? hybrid)
    {
        var active = ParameterSpace.Active(settings, hybrid).ToList();
        return AsItself(layout, settings, active)
            ?? (layout.CanStandAlone ? AsOnlyMember(layout, settings, active.Intersect(layout.Role)) : null);
    }

    private static Assignment? AsItself(SlotLayout layout, Settings settings, List<Parameter> active)
    {
        var found = ValuesOf(layout, settings, active);
        if (found is null || settings.Members.Count == 0) return found;
        var level = layout.Counts.ToList().IndexOf(settings.Members.Count);
        if (level < 0) return null;

        found.Add((layout.CountIndex, level));
        foreach (var (slot, member) in layout.Members.Zip(settings.Members))
        {
            if (slot.Encode(member, settings) is not { } more) return null;
            found.AddRange(more);
        }

        return found;
    }

    private static Assignment? AsOnlyMember(SlotLayout layout, Settings settings, IEnumerable<Parameter> role)
    {
        var anyHybrid = layout.Options(ModuleRegistry.Module).ToList()
            .FindIndex(option => ModuleRegistry.Module.Unwrap(option).Members == MemberKind.Modules);
        return ValuesOf(layout, settings, role) is { } own && layout.Members[0].Encode(settings, null) is { } only
            ? [(layout.Bound[ModuleRegistry.Module].Index, anyHybrid), (layout.CountIndex, 0), .. own, .. only]
            : null;
    }

    // A recipe must agree with what the space gives. A freed parameter takes its nearest value, and one that is never
    // tuned, such as a tolerance, may differ unless it chooses a part.
    private static Assignment? ValuesOf(SlotLayout layout, Settings settings, IEnumerable<Parameter> parameters)
    {
        Assignment found = [];
        foreach (var parameter in parameters)
        {
            var value = settings.ValueOf(parameter);
            var isGiven = layout.Slot.Given.ContainsKey(parameter);
            if (!layout.Bound.TryGetValue(parameter, out var bound))
            {
                var differs = parameter.Write(value) != parameter.Write(layout.Slot.Base.ValueOf(parameter));
                if (differs && (isGiven || parameter.IsTuned || parameter.Alternatives.Count > 0)) return null;
                continue;
            }

            var (values, isInside) = bound.Domain.Encode(value);
            if (!isInside && (isGiven || bound.Domain is CategoricalDomain)) return null;
            found.AddRange(values.Select((one, k) => (bound.Index + k, one)));
        }

        return found;
    }
}
