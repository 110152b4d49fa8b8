using Heterosis.Journals;
using Heterosis.Problems.Files;
using Heterosis.Suites;
using Heterosis.Suites.Primitives;
using Heterosis.Text;

namespace Heterosis.Lab.Studies;

/// <summary>A problem at one dimension, as a study runs it. Many runs may use it at once.</summary>
/// <param name="Name">The name that results show.</param>
/// <param name="Problem">The variables and constraints.</param>
/// <param name="Minimize">Makes one run, with a budget and options.</param>
internal sealed record ProblemInstance(string Name, Problem Problem, Func<long, Options, Result> Minimize)
{
    /// <summary>Some benchmark functions overflow on most of their box, which is no reason to give up.</summary>
    public const int BenchmarkFailureLimit = int.MaxValue;

    /// <summary>The benchmark problem that this is, if it is one.</summary>
    public ProblemId? Id { get; init; }

    /// <summary>Whether it is a benchmark problem of which further instances can be generated.</summary>
    public bool HasInstances => Id is { } id && SuiteCatalogue.Info(id).HasInstances;

    /// <inheritdoc cref="ProblemInfo.SolvedError"/>
    public double? SolvedError { get; init; }

    public bool Maximize { get; init; }

    /// <summary>The least value, where it is known. A target then applies to the error.</summary>
    public double? Optimum { get; init; }

    /// <summary>A benchmark's class of function, such as multimodal.</summary>
    public string? Class { get; init; }

    /// <summary>The full path of the problem file, if it is not a benchmark.</summary>
    public string? File { get; init; }

    /// <summary>Text that changes whenever the problem does. It is empty for a benchmark.</summary>
    public string Definition { get; init; } = "";

    /// <summary>Whether evaluations cost so much that each is journalled.</summary>
    public bool IsCostly { get; init; }

    /// <summary>The number of variables.</summary>
    public int Dim => Problem.Variables.Count;

    public static ProblemInstance Of(Benchmark benchmark)
    {
        var problem = benchmark.Problem;
        Result Minimize(long budget, Options options) => Optimizer.Minimize(
            benchmark.Objective, problem, budget,
            options with { IsBenchmark = true, FailureLimit = BenchmarkFailureLimit });

        return new ProblemInstance(benchmark.Info.Name, problem, Minimize)
        {
            Id = benchmark.Id,
            SolvedError = benchmark.Info.SolvedError,
            Optimum = benchmark.OptimumValue,
            Class = benchmark.Info.Class,
        };
    }

    /// <summary>Reads a problem file. The problem takes the file's name, without its extension.</summary>
    /// <param name="path">The file.</param>
    /// <param name="abandon">Ends the programs that runs on the problem have started.</param>
    /// <exception cref="InputException">The file cannot be read, or does not define a whole problem.</exception>
    public static ProblemInstance Load(string path, CancellationToken abandon)
    {
        var draft = ProblemFileReader.Load(path);
        if (draft.Objective is null || draft.Variables.Count == 0)
            throw new InputException($"{path}: a problem in a study needs its [objective] and its [variables].");

        var compiled = ProblemCompiler.Compile(draft);
        compiled.RequireStart();
        Result Minimize(long budget, Options options) => compiled.Run(budget, options, abandon);
        return new ProblemInstance(Path.GetFileNameWithoutExtension(path), compiled.Problem, Minimize)
        {
            Maximize = compiled.Maximize,
            IsCostly = compiled.IsProgram,
            File = Path.GetFullPath(path),
            Definition = DefinitionOf(compiled),
        };
    }

    /// <summary>The worst value that meets a target, which is an error if the optimum is known.</summary>
    public static double? TargetValue(double? target, double? optimum)
    {
        if (target is not { } error || optimum is not { } least) return target;

        // The sum may round up, to a value whose error misses the target.
        var value = least + error;
        return value - least > error ? Math.BitDecrement(value) : value;
    }

    // Stores keep this text and journals are named by its hash, so it must stay the same from version to version.
    private static string DefinitionOf(CompiledProblem compiled)
    {
        // A journal's header describes the problem between its first line, the format, and its last, the columns.
        var description = new JournalFormat(compiled.Problem, compiled.Maximize).Header.Skip(1).SkipLast(1);
        var lines = description.Select(line => line.TrimStart('#', ' ')).ToList();
        var variables = compiled.Problem.Variables;
        if (variables.Any(variable => variable.Start is not null))
            lines.Add($"start at {string.Join(", ", variables.Select(DescribeStart))}");
        var hard = compiled.Problem.Constraints.Where(constraint => constraint.IsHard);
        lines.AddRange(hard.Select(constraint => $"hard {Toml.Quote(constraint.Name)}"));
        return string.Join('\n', lines).TrimEnd();
    }

    private static string DescribeStart(Variable variable)
    {
        if (variable.Start is { } start) return variable.Write(start);
        return variable.IsFixed ? variable.Write(variable.Least) : "any";
    }
}
