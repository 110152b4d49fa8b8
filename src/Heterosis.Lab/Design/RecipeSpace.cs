using Heterosis.Hybrids;
using Heterosis.Lab.Tuning;
using Heterosis.Modules;
using Heterosis.Parameters;
using Heterosis.Recipes;

namespace Heterosis.Lab.Design;

/// <summary>A set of recipes as the tuner's space, with the way from a configuration to a recipe and back.</summary>
internal sealed class RecipeSpace
{
    // Those that lead the others on some kind of problem, and the baselines of the smaller spaces.
    private static readonly string[] Strong =
    [
        "auto", "bipop-cmaes", "jso", "rdex", "umoeas2-invariant", "mtf-ldout", "cmaes", "lshade", "arrde",
        "csm-shade", "pso-cmaes-ldout", "de-cmaes-25out", "cmaes-ldout", "ipop-cmaes", "shade", "jade", "pso",
    ];

    private readonly Layout _root;

    /// <exception cref="InputException">The space contradicts itself, or leaves nothing to choose.</exception>
    public RecipeSpace(Slot slot)
    {
        List<(Factor Factor, Condition Condition)> factors = [];
        (_root, Name) = (new(slot, factors), slot.Place);
        Conditions = factors.ConvertAll(one => one.Condition);
        Space = new([.. factors.Select(one => one.Factor with { IsActive = one.Condition.Holds })]) { Forbids = Forbids };

        var reached = _root.AndMembers.SelectMany(layout => layout.Reached).ToHashSet();
        foreach (var (parameter, place) in _root.AndMembers.SelectMany(one => one.Slot.Freed).Where(one => !reached.Contains(one.Key)))
            throw new InputException($"{place}: {parameter.Name} has no effect here; it needs {ParameterSpace.Condition(parameter)}.");
        if (Space.Factors.All(factor => factor.IsFixed))
            throw new InputException($"{Name}: nothing is free. Add free = \"all\", or give a list or a range.");
    }

    public string Name { get; }

    public Space Space { get; }

    /// <summary>The condition of each factor.</summary>
    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>A named space, or else a file.</summary>
    public static RecipeSpace Find(string name) => new(SpaceFile.Find(name));

    /// <summary>The presets that lie in the space, the strong ones first, each with its configuration.</summary>
    public IEnumerable<(Recipe Recipe, double[] Values)> StartingPresets() =>
        Strong.Union(Presets.Names).Select(Recipe.Preset).Select(recipe => (recipe, Values: ValuesOf(recipe)))
            .Where(one => one.Values is not null).DistinctBy(one => Space.Describe(one.Values!))!;

    /// <exception cref="InputException">The values do not work together, as with too small a population.</exception>
    public Recipe RecipeOf(double[] values, string name = "candidate") =>
        new(name, new Draft(Decode(_root, values), name).Finish());

    /// <summary>The configuration that comes nearest to a recipe, or null if that lies outside the space.</summary>
    public double[]? ValuesOf(Recipe recipe)
    {
        if (Encode(_root, recipe.Settings, hybrid: null) is not { } found) return null;
        var wanted = found.ToDictionary();
        var values = Space.Fill((k, sofar) =>
            wanted.GetValueOrDefault(k, Space.Factors[k].Usual) is var value and not double.NaN ? value : Space.Factors[k].At(0, sofar));
        return Forbids(values) ? null : values;
    }

    private static Settings Decode(Layout layout, double[] values)
    {
        var own = new Dictionary<Parameter, object>(layout.Slot.Base.Values);
        foreach (var (parameter, (domain, factor)) in layout.Bound)
        {
            if (!double.IsNaN(values[factor])) own[parameter] = domain.Decode(values.AsSpan(factor));
        }

        var count = layout.CountFactor < 0 || double.IsNaN(values[layout.CountFactor]) ? 0 : layout.Counts[(int)values[layout.CountFactor]];
        var settings = new Settings(own, [.. layout.Members.Take(count).Select(member => Decode(member, values))]);
        return count == 1 && layout is { Kind: MemberKind.Modules, Counts.Count: > 1 }
            ? layout.Role.Aggregate(settings.Members[0], (only, role) => only.With(role, settings.ValueOf(role)))
            : settings;
    }

    private static List<(int, double)>? Encode(Layout layout, Settings settings, Settings? hybrid)
    {
        var active = ParameterSpace.Active(settings, hybrid).ToList();
        var count = layout.Counts.ToList().IndexOf(settings.Members.Count);
        if ((count >= 0 || settings.Members.Count == 0) && Encode(layout, settings, active) is { } found)
        {
            var members = settings.Members.Select((member, k) => Encode(layout.Members[k], member, settings)).ToList();
            if (members.All(member => member is not null))
                return [.. found, .. count < 0 ? [] : new[] { (layout.CountFactor, (double)count) }, .. members.SelectMany(member => member!)];
        }

        if (layout is not { Kind: MemberKind.Modules, Counts: [1, _, ..] }) return null;
        var module = layout.Options(Catalogue.Module).ToList().FindIndex(option => Catalogue.Module.Unwrap(option).Members == MemberKind.Modules);
        return (Encode(layout, settings, active.Intersect(layout.Role)), Encode(layout.Members[0], settings, hybrid: null)) is ({ } role, { } only)
            ? [(layout.Bound[Catalogue.Module].Factor, module), (layout.CountFactor, 0), .. role, .. only]
            : null;
    }

    // What the space's author gave must be met. A freed parameter takes its nearest value, and a limit is let go.
    private static List<(int, double)>? Encode(Layout layout, Settings settings, IEnumerable<Parameter> parameters)
    {
        List<(int, double)> found = [];
        foreach (var parameter in parameters)
        {
            var (value, isGiven) = (settings.ValueOf(parameter), layout.Slot.Given.ContainsKey(parameter));
            if (layout.Bound.TryGetValue(parameter, out var bound))
            {
                var (values, isInside) = bound.Domain.Encode(value);
                if (!isInside && (isGiven || bound.Domain is Listed)) return null;
                found.AddRange(values.Select((one, k) => (bound.Factor + k, one)));
            }
            else if ((isGiven || parameter.IsTuned) && parameter.Write(value) != parameter.Write(layout.Slot.Base.ValueOf(parameter)))
            {
                return null;
            }
        }

        return found;
    }

    private bool Forbids(double[] values)
    {
        try
        {
            RecipeOf(values);
            return false;
        }
        catch (InputException)
        {
            return true;
        }
    }
}
