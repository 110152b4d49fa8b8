using Heterosis.Hybrids;
using Heterosis.Parameters;

namespace Heterosis.Recipes;

/// <summary>Settings being changed. It remembers where each change was made, to report one that has no effect.</summary>
internal sealed class Draft(Settings origin, string place)
{
    private readonly Dictionary<Parameter, string> _changed = [];
    private Settings _settings = origin;

    public List<Draft> Members { get; } = [.. origin.Members.Select(member => new Draft(member, place))];

    /// <summary>Where the members were given, if they were not inherited.</summary>
    public string? MembersPlace { get; set; }

    public void Set(string name, string text, string place)
    {
        var (parameter, value) = ParameterSpace.Read(name, text, place);
        if (!_changed.TryAdd(parameter, place)) throw new InputException($"{place}: {parameter.Name} is given twice.");
        _settings = _settings.With(parameter, value);
    }

    /// <summary>Checks the changes, and drops the inherited settings that they made inactive.</summary>
    public Settings Finish(Settings? hybrid = null)
    {
        var active = ParameterSpace.Active(_settings, hybrid).ToList();
        var isHybrid = _settings.Get(Catalogue.Module).MemberParameters is not null;
        foreach (var (parameter, at) in _changed.Where(change => !active.Contains(change.Key)))
        {
            var advice = isHybrid ? $" To set it in a member, write member.1.{parameter.Name}." : "";
            throw new InputException($"{at}: {parameter.Name} has no effect here; it needs {ParameterSpace.Condition(parameter)}.{advice}");
        }

        var module = Catalogue.Module.Write(_settings.ValueOf(Catalogue.Module));
        if (isHybrid && Members.Count == 0) throw new InputException($"{place}: module = {module} needs at least one [[member]].");
        if (!isHybrid && MembersPlace is not null) throw new InputException($"{MembersPlace}: module = {module} takes no members.");

        return new(
            active.ToDictionary(parameter => parameter, _settings.ValueOf),
            isHybrid ? [.. Members.Select(member => member.Finish(_settings))] : []);
    }
}
