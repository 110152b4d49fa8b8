using System.CommandLine;
using Heterosis.Problems.Files;
using Heterosis.Problems.Formulas;

namespace Heterosis.Cli.Commands;

/// <summary>The options that state a problem. They add to a problem file, or replace what it says.</summary>
internal sealed class ProblemOptions(Command command)
{
    private readonly Argument<string> _file =
        command.Positional<string>("PROBLEM.toml", "A problem file.", ArgumentArity.ZeroOrOne);

    // In the order of ObjectiveKind.
    private readonly Option<string>[] _objectives =
    [
        command.Value("--expr", "FORMULA", "A formula in x1, x2, ... or x[i]."),
        command.Value("--command", "COMMAND", "A program to start for each point; {x} and {name} become its values."),
        command.Value("--pipe", "COMMAND", "A program that reads a point per line, and prints a line for each."),
        command.Value("--native", "LIB:SYMBOL", "double f(const double *x, int n) in a shared library."),
        command.Value("--problem", "P", "A benchmark problem, such as cec2014/7@1."),
    ];

    private readonly Option<string> _dim = command.Value("--dim", "N", "The number of variables.");
    private readonly Option<string> _data = command.DataOption();
    private readonly Option<string> _bounds =
        command.Value("--bounds", "LO:HI,...", "Each variable's bounds, or one range for all; inf is no bound.");
    private readonly Option<string> _integer =
        command.Value("--integer", "NAME,...", "The variables of --bounds that are integers, such as x1,x3.");
    private readonly Option<string> _log =
        command.Value("--log", "NAME,...", "The variables of --bounds to search on a log scale.");
    private readonly Option<string[]> _constraint =
        command.Values("--constraint", "FORMULA", "A constraint such as \"x1 + x2 <= 1\".");
    private readonly Option<string[]> _hardConstraint = command.Values(
        "--hard-constraint", "FORMULA", "A constraint outside which the objective is never called.");
    private readonly Option<string> _tolerance =
        command.Value("--tolerance", "T", "How closely equalities must hold, unless a file says. [default: 1e-6]");
    private readonly Option<string> _outputs =
        command.Value("--outputs", "NAME,...", "Names for the numbers that a program prints after its value.");
    private readonly Option<string> _start = command.Value("--start", "X1,X2,...", "A point to start from.");
    private readonly Option<bool> _maximize = command.Switch("--maximize", "Find the greatest value.");
    private readonly Option<bool> _noisy =
        command.Switch("--noisy", "The objective is noisy: report a mean and its standard error.");
    private readonly Option<string> _timeout =
        command.Value("--timeout", "TIME", "End a program, as a failed evaluation, after this long.");

    public CompiledProblem Read(ParseResult parsed)
    {
        var given = parsed.GetValue(_file) is { } path ? LoadFile(parsed, path) : new ProblemSpecification();
        given = given with { Objective = ReadObjective(parsed) ?? given.Objective };
        if (given.Objective?.Kind == ObjectiveKind.Problem) given = WithBenchmark(parsed, given, given.Objective);
        var variables = ReadVariables(parsed, given);
        return ProblemCompiler.Compile(given with
        {
            Variables = variables,
            Outputs = ReadOutputs(parsed) ?? given.Outputs,
            Constraints = [.. given.Constraints, .. ReadConstraints(parsed)],
            Tolerance = parsed.Read(_tolerance, Quantities.Number),
            Start = parsed.GetValue(_start) is { } start ? StartList.Read(start, variables, _start.Name) : null,
            Maximize = given.Maximize || parsed.GetValue(_maximize),
            IsNoisy = given.IsNoisy || parsed.GetValue(_noisy),
            Timeout = parsed.Read(_timeout, Quantities.Time) ?? given.Timeout,
        });
    }

    /// <summary>What is optimised, as the user named it.</summary>
    public string Title(ParseResult parsed) => ReadObjective(parsed)?.Text ?? Path.GetFileName(parsed.GetValue(_file)!);

    /// <summary>What to type in place of words that are not a problem file, or null if that is unclear.</summary>
    public string? Suggest(ParseResult parsed, IReadOnlyList<string> words)
    {
        // Reading a value throws if the option lacks it, or is repeated.
        var bounds = parsed.GetResult(_bounds)?.Tokens is [var only] ? only.Value : null;
        var hasObjective = _objectives.Any(option => parsed.GetResult(option) is not null);
        return new ProblemSuggestions(bounds, hasObjective).For(words);
    }

    /// <summary>What to type in place of a second <c>--start</c>, or null if there is none.</summary>
    public string? AdviseOnSeveralStarts(ParseResult parsed) => parsed.GetResult(_start)?.IdentifierTokenCount > 1
        ? "--start takes one point. Put several into a CSV file, with a column for each variable, and give --from FILE."
        : null;

    private ProblemSpecification LoadFile(ParseResult parsed, string path)
    {
        try
        {
            return ProblemFileReader.Load(path);
        }
        catch (InputException e)
        {
            if (Suggest(parsed, [path]) is { } suggestion) throw new InputException(suggestion, e);
            throw;
        }
    }

    // These lists hold no paths, and an empty item in them is a fault to report.
    private static string[]? List(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries);

    private OutputSpecification[]? ReadOutputs(ParseResult parsed) =>
        List(parsed, _outputs)?.Select(name => new OutputSpecification(name, _outputs.Name)).ToArray();

    private IEnumerable<ConstraintSpecification> ReadConstraints(ParseResult parsed)
    {
        var hard = parsed.GetValue(_hardConstraint) ?? [];
        foreach (var formula in (parsed.GetValue(_constraint) ?? []).Union(hard))
        {
            var isHard = hard.Contains(formula);
            var text = new FormulaText(formula, isHard ? _hardConstraint.Name : _constraint.Name);
            yield return new ConstraintSpecification(Name: formula, text) { IsHard = isHard };
        }
    }

    private ObjectiveSpecification? ReadObjective(ParseResult parsed)
    {
        var given = Array.FindAll(_objectives, option => parsed.GetValue(option) is not null);
        if (given is [var first, var second, ..])
            throw new InputException($"Give one objective, not both {first.Name} and {second.Name}.");
        if (given is not [var only]) return null;

        var kind = (ObjectiveKind)Array.IndexOf(_objectives, only);
        return new ObjectiveSpecification(kind, parsed.GetValue(only)!, only.Name, Environment.CurrentDirectory);
    }

    private ProblemSpecification WithBenchmark(
        ParseResult parsed, ProblemSpecification given, ObjectiveSpecification objective)
    {
        if (given.Variables.Count > 0)
            throw new InputException("--problem has its own variables, and so has the file.");
        var benchmark = parsed.Load(objective.Text, _dim, _data);
        var function = new BenchmarkFunction(benchmark.Objective, benchmark.OptimumValue)
        {
            Constraints = benchmark.Info.Constraints,
        };
        var isDimIgnored = parsed.ReadInteger(_dim, 1, Problem.MostVariables) is { } dim && dim != benchmark.Dimension;
        var note = $"{benchmark.Id} always has {benchmark.Dimension} variables, so {_dim.Name} is ignored.";
        return given with
        {
            Objective = objective with { Text = benchmark.Info.Name, Benchmark = function },
            Variables = WithPlace(benchmark.Variables, objective.Place),
            Notes = isDimIgnored ? [.. given.Notes, note] : given.Notes,
        };
    }

    private IReadOnlyList<VariableSpecification> ReadVariables(ParseResult parsed, ProblemSpecification given)
    {
        var count = parsed.ReadInteger(_dim, 1, Problem.MostVariables);
        if (given.Variables.Count == 0) return WithPlace(ReadBounds(parsed, count), _bounds.Name);

        Option<string>[] declaring = [_bounds, _integer, _log];
        if (declaring.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } needless)
            throw new InputException($"{needless.Name}: the problem has its own variables and bounds.");
        if (count is not null && count != given.Variables.Count && given.Objective?.Benchmark is null)
            throw new InputException($"--dim is {count}, but the problem file has {given.Variables.Count} variables.");
        return given.Variables;
    }

    private IEnumerable<Variable> ReadBounds(ParseResult parsed, int? count)
    {
        var variables = parsed.GetValue(_bounds) is { } text ? BoundsList.Read(text, count, _bounds.Name) : [];
        var integers = ReadNames(parsed, _integer, variables);
        var logarithmic = ReadNames(parsed, _log, variables);
        return variables.Select(variable => new Variable(variable.Min, variable.Max)
        {
            Name = variable.Name,
            IsInteger = integers.Contains(variable.Name),
            IsLogarithmic = logarithmic.Contains(variable.Name),
        });
    }

    private static HashSet<string> ReadNames(
        ParseResult parsed, Option<string> option, IReadOnlyList<Variable> variables)
    {
        if (List(parsed, option) is not { } names) return [];
        var unknown = names.Except(variables.Select(variable => variable.Name)).FirstOrDefault();
        if (unknown is null) return [.. names];
        throw new InputException($"{option.Name}: '{unknown}' is not one of the variables x1 to x{variables.Count}.");
    }

    private static VariableSpecification[] WithPlace(IEnumerable<Variable> variables, string place) =>
        [.. variables.Select(variable => new VariableSpecification(variable, place))];
}
