using Heterosis.Lab.Catalogues;
using Heterosis.Lab.Tuning;
using Heterosis.Modules.Populations;
using Heterosis.Parameters;
using Heterosis.Recipes;
using Heterosis.Registry;
using Heterosis.Restarts;
using Heterosis.Search;

namespace Heterosis.Lab.Design;

/// <summary>
/// Declares the tuner's parameters for a <see cref="ModuleSlot"/>, with their conditions, and remembers their indices.
/// A hybrid that is left with one member stands for that member, so a module keeps its parameters, and what has been
/// learnt of them, whether it runs alone or in a hybrid.
/// </summary>
internal sealed class SlotLayout
{
    private readonly List<(TunedParameter Parameter, ActivationCondition Condition)> _declared;
    private readonly ComponentCatalogue _catalogue;
    private readonly Dictionary<Parameter, List<(Parameter Choice, Alternative Option)>> _unlockedBy = [];
    private readonly SlotLayout? _hybrid;
    private readonly string _prefix;
    private readonly ConditionTerm[] _isPresent;
    private ConditionTerm[] _hasLoneMember = [];

    /// <summary>Adds the parameters of the slot and of its members to those that are declared.</summary>
    public SlotLayout(
        ModuleSlot slot, ComponentCatalogue catalogue, List<(TunedParameter, ActivationCondition)> declared,
        SlotLayout? hybrid = null, int index = 0)
    {
        Slot = slot;
        _catalogue = catalogue;
        _declared = declared;
        _hybrid = hybrid;
        _prefix = hybrid is null ? "" : $"{hybrid._prefix}member.{index + 1}.";
        _isPresent = hybrid is null ? [] : [hybrid.WithCount(count => count > index)];
        Add(ModuleRegistry.Module, [], []);
        var kinds = Options(ModuleRegistry.Module).Select(ModuleRegistry.Module.Unwrap).ToList();
        Kind = CheckKinds(kinds);
        if (Kind != MemberKind.None) AddCount();

        if (hybrid?.Kind != MemberKind.Moves) Add(RestartStrategy.Choice, [], _hasLoneMember);
        foreach (var root in ModuleRegistry.Roots.Where(Bound.ContainsKey)) FindUnlocked(root);
        foreach (var parameter in _unlockedBy.Keys) AddUnlocked(parameter);
        AddRole();
        foreach (var (parameter, (_, place)) in slot.Given.Where(given => !Reached.Contains(given.Key)))
            throw NoEffect(parameter, place);

        var most = Counts.DefaultIfEmpty().Max();
        SlotLayout Member(int k) => new(slot.Member(k), catalogue, declared, this, k);
        Members = [.. Enumerable.Range(0, most).Select(Member)];
    }

    public ModuleSlot Slot { get; }

    /// <summary>What the members are, if some module of the slot has any.</summary>
    public MemberKind Kind { get; }

    /// <summary>Each recipe parameter that the tuner sees, with its domain and its first index in the space.</summary>
    public OrderedDictionary<Parameter, (Domain Domain, int Index)> Bound { get; } = [];

    /// <summary>The parameters that can act.</summary>
    public HashSet<Parameter> Reached { get; } = [];

    /// <summary>The parameters that the slot has as a member, such as its share.</summary>
    public List<Parameter> Role { get; } = [];

    /// <summary>The index of the parameter whose levels are <see cref="Counts"/>.</summary>
    public int CountIndex { get; private set; } = -1;

    public IReadOnlyList<int> Counts { get; private set; } = [];

    /// <summary>Whether the first level of that parameter leaves the first member alone, without its hybrid.</summary>
    public bool CanStandAlone => Kind == MemberKind.Modules && Counts is [1, _, ..];

    public IReadOnlyList<SlotLayout> Members { get; }

    public IEnumerable<SlotLayout> AndMembers => Members.SelectMany(member => member.AndMembers).Prepend(this);

    public static InputException NoEffect(Parameter parameter, string place) =>
        new($"{place}: {parameter.Name} has no effect here; it needs {ParameterSpace.Condition(parameter)}.");

    public IEnumerable<Alternative> Options(Parameter choice) =>
        ((CategoricalDomain)Bound[choice].Domain).Items.OfType<Alternative>();

    private MemberKind CheckKinds(List<ModuleKind> kinds)
    {
        InputException Refusal(string cause) => new($"{Slot.Place}: {cause}");
        if (_hybrid?.Kind == MemberKind.Moves && kinds.Any(kind => OperatorKind.Of(kind) is null))
            throw Refusal("some module here cannot share a population, as the members of a mixture must.");
        var hybrids = kinds.Select(kind => kind.Members).Where(kind => kind != MemberKind.None).Distinct().ToList();
        if (hybrids.Count > 1) throw Refusal("a mixture cannot share its [[member]] tables with another hybrid.");
        if (hybrids.Count > 0 && Slot.Members.Count == 0) throw Refusal("a hybrid needs at least one [[member]].");
        if (hybrids.Count == 0 && (Slot.Members.Count > 0 || Slot.Counts is not null))
            throw Refusal("no module here takes members.");
        return hybrids.FirstOrDefault();
    }

    private void AddCount()
    {
        Counts = Slot.Counts ?? [Slot.Members.Count];
        CountIndex = _declared.Count;
        static bool IsHybrid(Alternative module) => ModuleRegistry.Module.Unwrap(module).Members != MemberKind.None;
        var hybrids = Having(ModuleRegistry.Module, IsHybrid);
        string[] levels = [.. Counts.Select(count => $"{count}")];
        var members = new TunedParameter($"{_prefix}members", ParameterType.Ordinal) { Levels = levels };
        _declared.Add((members, new ActivationCondition([hybrids], [], [])));
        if (CanStandAlone) _hasLoneMember = [WithCount(count => count == 1)];
    }

    private ConditionTerm WithCount(Func<int, bool> fits) =>
        new(CountIndex, [.. Counts.Index().Where(count => fits(count.Item)).Select(count => count.Index)]);

    private ConditionTerm Having(Parameter choice, Func<Alternative, bool> fits) =>
        new(Bound[choice].Index, [.. Options(choice).Index().Where(one => fits(one.Item)).Select(one => one.Index)]);

    private Domain? DomainOf(Parameter parameter)
    {
        if (Slot.DomainOf(parameter, _catalogue) is { } domain) return domain;
        if (Slot.Base.ValueOf(parameter) is not Alternative chosen) return null;

        // A fixed choice is declared with one level, so that conditions can name it. But every declared parameter
        // shifts the tuner's random numbers. So choices that are newer than the first release are left out where no
        // condition needs them, and a design that was begun without them goes on with the same configurations.
        var isNeeded = chosen.Unlocks.Count + chosen.ForMembers.Count > 0;
        var isDeclared = isNeeded || FirstReleaseCatalogue.Instance.Has(parameter);
        return isDeclared ? new CategoricalDomain(parameter, [chosen]) : null;
    }

    // Notes every option that can unlock each parameter.
    private void FindUnlocked(Parameter choice)
    {
        foreach (var option in (DomainOf(choice) as CategoricalDomain)?.Items.OfType<Alternative>() ?? [])
        {
            var variation = _hybrid?.Kind == MemberKind.Moves && option is Alternative<ModuleKind> module
                ? OperatorKind.Of(module.Value)
                : null;
            var parameters =
                variation is null ? option.Unlocks : [.. variation.Parameters, .. variation.MixtureParameters];
            foreach (var unlocked in parameters.Where(_catalogue.Has))
            {
                if (_unlockedBy.TryAdd(unlocked, [])) FindUnlocked(unlocked);
                _unlockedBy[unlocked].Add((choice, option));
            }
        }
    }

    private void AddUnlocked(Parameter parameter)
    {
        if (Reached.Contains(parameter)) return;
        var unlockers = _unlockedBy[parameter].ToLookup(one => one.Choice, one => one.Option);
        foreach (var choice in unlockers) AddUnlocked(choice.Key);
        Add(parameter, [.. unlockers.Select(choice => Having(choice.Key, choice.Contains))], _hasLoneMember);
    }

    private void AddRole()
    {
        if (_hybrid is not { } hybrid) return;
        var conditions =
            from choice in hybrid.Bound.Keys.Where(parameter => parameter.Alternatives.Count > 0)
            from parameter in hybrid.Options(choice).SelectMany(option => option.ForMembers).Distinct()
            where _catalogue.Has(parameter)
            group hybrid.Having(choice, option => option.ForMembers.Contains(parameter)) by parameter;
        foreach (var terms in conditions)
        {
            Role.Add(terms.Key);
            Add(terms.Key, [.. terms], hybrid._hasLoneMember);
        }
    }

    private void Add(Parameter parameter, ConditionTerm[] any, ConditionTerm[] none)
    {
        Reached.Add(parameter);
        if (DomainOf(parameter) is not { } domain) return;
        Bound[parameter] = (domain, _declared.Count);

        // Where a table lists modules and has no preset, none of them is the default.
        var hasDefault = parameter != ModuleRegistry.Module || Slot.Base.Values.ContainsKey(parameter);
        var defaults = domain.Encode(Slot.Base.ValueOf(parameter)).Values;
        var condition = new ActivationCondition(_isPresent, any, none);
        foreach (var (k, tuned) in domain.TunedParameters(_prefix + parameter.Name).Index())
        {
            _declared.Add((hasDefault ? tuned with { Default = defaults[k] } : tuned, condition));
            int[] allButFirstLevel = [.. Enumerable.Range(0, tuned.Levels.Count).Skip(1)];
            condition = new ActivationCondition([new ConditionTerm(_declared.Count - 1, allButFirstLevel)], [], []);
        }
    }
}
