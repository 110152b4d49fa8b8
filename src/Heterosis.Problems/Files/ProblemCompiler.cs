using Heterosis.Problems.Formulas;
using Heterosis.Problems.Objectives;
using Heterosis.Problems.Processes;
using Heterosis.Running;

namespace Heterosis.Problems.Files;

/// <summary>
/// Turns a problem's specification into a problem that can be run. It compiles the formulas and finds the programs,
/// and so reports every fault that can be found without an evaluation.
/// </summary>
internal sealed class ProblemCompiler
{
    private readonly ProblemSpecification _specification;
    private readonly IReadOnlyList<Variable> _variables;
    private readonly SymbolTable _symbols;

    private ProblemCompiler(ProblemSpecification specification)
    {
        CheckVariables(specification.Variables);
        _specification = specification;
        _variables = [.. specification.Variables.Select(entry => entry.Variable)];
        _symbols = DeclareSymbols(specification);
    }

    public static CompiledProblem Compile(ProblemSpecification specification)
    {
        var objective = specification.Objective ?? throw new InputException(
            "There is no objective. Give a problem file with an [objective] table, " +
            "or --expr, --command, --pipe, --native or --problem.");
        return new ProblemCompiler(specification).Compile(objective);
    }

    private static void CheckVariables(IReadOnlyList<VariableSpecification> variables)
    {
        if (variables.Count == 0)
        {
            throw new InputException(
                "There are no variables. Give --bounds LO:HI with --dim N, or a [variables] table.");
        }

        foreach (var (variable, place) in variables)
        {
            if (variable.Fault() is { } fault) throw new InputException($"{place}: {fault}");
        }
    }

    private static bool NeedsStart(Variable variable) =>
        double.IsInfinity(variable.Min) && double.IsInfinity(variable.Max)
        && variable.Start is null && variable.StartRange is null;

    private static SymbolTable DeclareSymbols(ProblemSpecification specification)
    {
        var symbols = new SymbolTable(specification.Variables.Count);
        foreach (var (slot, (variable, place)) in specification.Variables.Index())
        {
            Symbol symbol = variable.IsChoice ? new Symbol.Choice(slot, variable.Choices) : new Symbol.Input(slot);
            symbols.Declare(new Declaration(variable.Name, symbol, place));
        }

        foreach (var (index, (name, place)) in specification.Outputs.Index())
            symbols.Declare(new Declaration(name, new Symbol.Output(specification.Variables.Count + index), place));
        foreach (var definition in specification.Definitions) symbols.Declare(definition);
        return symbols;
    }

    private CompiledProblem Compile(ObjectiveSpecification objective)
    {
        var checker = new FormulaCompiler(_symbols);
        foreach (var declaration in _specification.Definitions)
        {
            if (declaration.Symbol is Symbol.Definition definition) checker.Check(definition);
        }

        if (objective.Text.Contains('\0'))
            throw new InputException($"{objective.Place}: the text holds a null character.");
        var createObjective = objective.IsProgram ? CompileProgram(objective) : CompileFunction(objective);
        var constraints = _specification.Constraints.Select(CompileConstraint).ToList();
        var problem = new Problem(_variables)
        {
            Constraints = [.. objective.Benchmark?.Constraints ?? [], .. constraints.Select(entry => entry.Constraint)],
            Outputs = [.. _specification.Outputs.Select(output => output.Name)],
            IsNoisy = _specification.IsNoisy,
            Notes = _specification.Notes,
            Identity = ProblemIdentity.Of(_specification, objective),
        };
        var keepsOptimum = !_specification.Maximize && constraints.Count == 0;
        return new CompiledProblem(problem, createObjective)
        {
            OutputConstraints = [.. constraints.Select(entry => entry.OutputConstraint).OfType<OutputConstraint>()],
            IsProgram = objective.IsProgram,
            IsBenchmark = objective.Benchmark is not null,
            Maximize = _specification.Maximize,
            Optimum = keepsOptimum ? objective.Benchmark?.OptimumValue : null,
            Start = _specification.Start,
            Unplaced = _specification.Variables.FirstOrDefault(entry => NeedsStart(entry.Variable)),
            Timeout = _specification.Timeout,
        };
    }

    private Func<ProcessOptions, IObjective> CompileFunction(ObjectiveSpecification objective)
    {
        var (kind, text, place, folder) = objective;
        if (_specification.Outputs is [var output, ..])
            throw new InputException($"{output.Place}: only a command or a pipe has further outputs.");
        if (kind == ObjectiveKind.Native && _specification.Timeout is not null)
        {
            throw new InputException(
                $"{place}: a native function cannot be timed out. Call it from a program, with a pipe.");
        }

        if (objective.Benchmark is { } benchmark) return _ => new FunctionObjective(benchmark.Objective);
        var function = kind == ObjectiveKind.Native
            ? NativeFunction.Load(text, folder, place)
            : CompileFormula(new FormulaText(text, place));
        return _ => new FunctionObjective((_, x, _) => function(x));
    }

    private Func<ProcessOptions, IObjective> CompileProgram(ObjectiveSpecification objective)
    {
        var (kind, text, place, folder) = objective;
        var words = ShellWords.Split(text, place);
        if (words is [] or ["", ..]) throw new InputException($"{place}: the command is empty.");

        string[] command = [ExecutableSearch.Find(words[0], folder, place), .. words.Skip(1)];
        if (kind == ObjectiveKind.Pipe) return options => new PipeObjective(command, _variables, folder, options);
        var template = new CommandTemplate(command, _variables, CommandFormulas(place), place);
        return options => new CommandObjective(template, folder, options);
    }

    // Each is compiled only if the command has its placeholder.
    private Dictionary<string, Func<CommandFormula>> CommandFormulas(string place) => _specification.Definitions
        .Where(declaration => declaration.Symbol is not Symbol.ConstantArray)
        .ToDictionary(
            declaration => declaration.Name,
            Func<CommandFormula> (declaration) => () => CompileForCommand(declaration, place));

    private CommandFormula CompileForCommand(Declaration declaration, string place)
    {
        if (declaration.Symbol is Symbol.Constant constant)
            return new CommandFormula(_ => constant.Value, IsConstant: true);

        var compiler = new FormulaCompiler(_symbols);
        var formula = compiler.Compile(((Symbol.Definition)declaration.Symbol).Formula);
        if (compiler.FirstOutput is { } output)
        {
            throw new InputException($"{place}: {{{declaration.Name}}} cannot be filled in, since it reads " +
                $"the output {output}, which is known only after the program has run.");
        }

        EvaluateOnce(formula);
        return new CommandFormula(formula, IsConstant: !compiler.ReadsInputs);
    }

    private Formula CompileFormula(FormulaText text)
    {
        var formula = new FormulaCompiler(_symbols).Compile(text);
        EvaluateOnce(formula);
        return formula;
    }

    private CompiledConstraint CompileConstraint(ConstraintSpecification given)
    {
        var compiler = new FormulaCompiler(_symbols);
        var (function, isEquality) = compiler.CompileConstraint(given.Formula);
        if (given.Tolerance is { } own && !(isEquality && double.IsFinite(own) && own >= 0))
        {
            throw new InputException(
                $"{given.Formula.Place}: a tolerance is a number from 0, and only for an equality.");
        }

        if (given.IsHard && compiler.FirstOutput is { } output)
        {
            throw new InputException($"{given.Formula.Place}: this constraint cannot be hard, since it reads " +
                $"the output {output}, which is known only after the program has run.");
        }

        EvaluateOnce(function);
        var tolerance = given.Tolerance ?? _specification.Tolerance ?? Constraint.DefaultTolerance;
        Constraint Declare(Func<ReadOnlySpan<double>, double>? ofVariables) => isEquality
            ? Constraint.Equality(given.Name, ofVariables, tolerance)
            : Constraint.Inequality(given.Name, ofVariables);

        return compiler.FirstOutput is null
            ? new CompiledConstraint(Declare(function.Invoke).CheckedFirst(given.IsHard), OutputConstraint: null)
            : new CompiledConstraint(Declare(null), new OutputConstraint(function, [.. compiler.OutputSlots]));
    }

    // A formula costs nothing, so one evaluation at the lower bounds finds a bad index or an endless sum now.
    private void EvaluateOnce(Formula formula)
    {
        double TrialValue(Variable variable, int i) => double.IsFinite(variable.Least)
            ? variable.Least
            : _specification.Start?.ElementAtOrDefault(i) ?? variable.Start ?? Math.Min(1, variable.Greatest);

        try
        {
            formula([.. _variables.Select(TrialValue), .. _specification.Outputs.Select(_ => 1.0)]);
        }
        catch (EvaluationException e)
        {
            throw new InputException(e.Message, e);
        }
    }

    /// <summary>A constraint as the optimiser knows it and, if it reads an output, the formula of its value.</summary>
    private sealed record CompiledConstraint(Constraint Constraint, OutputConstraint? OutputConstraint);
}
