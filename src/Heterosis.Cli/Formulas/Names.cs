using System.Text.RegularExpressions;
using Heterosis.Text;

namespace Heterosis.Cli.Formulas;

/// <summary>What a name in a formula stands for.</summary>
internal abstract record Meaning
{
    /// <summary>One of the numbers that a formula receives: a variable or, after them, a program's output.</summary>
    public sealed record Input(int Slot) : Meaning;

    /// <summary>All the variables, as in x[i].</summary>
    public sealed record Inputs(int Count) : Meaning;

    public sealed record Constant(double Value) : Meaning;

    public sealed record Table(double[] Values) : Meaning;

    public sealed record Definition(FormulaText Formula) : Meaning;
}

internal sealed record Declaration(string Name, Meaning Meaning, string Place);

/// <summary>The names that formulas can use. The problem's own hide the built-in x, x1, n, pi and e.</summary>
internal sealed partial class Names(int variables)
{
    private readonly Dictionary<string, Declaration> _declared = [];
    private readonly Dictionary<string, string> _spellings = [];

    public void Declare(Declaration declaration)
    {
        var (name, _, place) = declaration;
        if (!_declared.TryAdd(name, declaration))
            throw new InputException($"{place}: the name {name} is already used at {_declared[name].Place}.");
    }

    public Meaning Find(string name, FormulaText formula, int at, IEnumerable<string> indices)
    {
        var declared = _declared.ContainsKey(name) ? name : InAnotherCase(name);
        if (declared != name && BuiltIn(name) is { } builtIn) return builtIn;
        if (declared is null)
        {
            var count = variables == 1 ? "is 1 variable" : $"are {variables} variables";
            var hint = IsNumbered(name, out _) ? $" There {count}."
                : Functions.Names.Contains(name) ? " A function needs its arguments in brackets."
                : Lookalike(name) is { } alike ? $" '{alike}' has other accents, or stores them apart from its letters."
                : Spelling.Hint(name, [.. indices, .. _declared.Keys, "pi"]);
            return BuiltIn(name.ToLowerInvariant()) ?? throw formula.Error(at, $"unknown name '{name}'.{hint}");
        }

        // Engineers use l and L side by side. If only one is declared, the other was forgotten.
        if (!_spellings.TryAdd(declared, name) && _spellings[declared] != name)
        {
            throw formula.Error(
                at, $"both '{_spellings[declared]}' and '{name}' are used, but only '{declared}' is defined.");
        }

        return _declared[declared].Meaning;
    }

    private string? InAnotherCase(string name) =>
        _declared.Keys.Where(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)).Take(2).ToList()
            is [var only] ? only : null;

    // An é is one character or two, which look the same. Without ICU the runtime cannot normalise them.
    private string? Lookalike(string name) => _declared.Keys.FirstOrDefault(known =>
        SeparateAccent().IsMatch(known + name) && Accented().Replace(known, "?") == Accented().Replace(name, "?"));

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex SeparateAccent();

    [GeneratedRegex(@".\p{Mn}+|\P{IsBasicLatin}")]
    private static partial Regex Accented();

    private Meaning? BuiltIn(string name) => name switch
    {
        "x" => new Meaning.Inputs(variables),
        "n" => new Meaning.Constant(variables),
        "pi" or "π" => new Meaning.Constant(Math.PI),
        "e" => new Meaning.Constant(Math.E),
        _ when IsNumbered(name, out var number) && number >= 1 && number <= variables => new Meaning.Input(number - 1),
        _ => null,
    };

    private static bool IsNumbered(string name, out int number) =>
        int.TryParse(name.AsSpan(1), out number) && name[0] == 'x';
}
