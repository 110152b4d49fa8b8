using System.Collections.Immutable;
using Heterosis.Running;
using Heterosis.Suites.Data;
using Heterosis.Suites.Definitions;
using Heterosis.Suites.Instances;
using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;
using Heterosis.Text;

namespace Heterosis.Suites;

/// <summary>A benchmark problem of a given dimension. It is immutable, so any number of threads may share it.</summary>
internal sealed class Benchmark
{
    private readonly Landscape _error;
    private readonly ConstrainedObjective? _withConstraints;

    private Benchmark(ProblemInfo info, FunctionInstance instance, double? optimumValue)
    {
        Info = info;
        _error = instance.Error;
        _withConstraints = instance.WithConstraints;
        OptimumValue = optimumValue;
        Optimum = instance.Optimum?.ToImmutableArray();
        (Lower, Upper) = Box(info.Bounds, instance);
        (StartLower, StartUpper) = Box(info.Start, instance);
    }

    public ProblemId Id => Info.Id;

    public ProblemInfo Info { get; }

    public int Dimension => _error.Size;

    public ImmutableArray<double> Lower { get; }

    public ImmutableArray<double> Upper { get; }

    /// <summary>With <see cref="StartUpper"/>, the box in which a search starts. It lies within the bounds.</summary>
    public ImmutableArray<double> StartLower { get; }

    public ImmutableArray<double> StartUpper { get; }

    /// <summary>
    /// The least value without noise, or null if it is unknown. For lsgo2013/14 it is a lower bound, and for cec2006
    /// the best known value of a feasible point.
    /// </summary>
    public double? OptimumValue { get; }

    /// <summary>A point that has the least value; null where none is known.</summary>
    public ImmutableArray<double>? Optimum { get; }

    public bool IsNoisy => Info.IsNoisy;

    public IEnumerable<Variable> Variables => Enumerable.Range(0, Dimension).Select(i =>
        new Variable(Lower[i], Upper[i])
        {
            Name = $"x{i + 1}",
            StartRange = (StartLower[i], StartUpper[i]),
        });

    /// <summary>The variables and the constraints. No constraint has a function, so each costs an evaluation.</summary>
    public Problem Problem => new(Variables) { Constraints = Info.Constraints };

    /// <summary>The function as a run calls it. Its noise depends only on the run's seed and the evaluation.</summary>
    public WorkerObjective Objective
    {
        get
        {
            if (_withConstraints is { } objective) return (_, x, reported) => objective(x, reported);
            if (IsNoisy) return (call, x, _) => Evaluate(x, new SplitMix64(call.Seed));
            return (_, x, _) => Evaluate(x, noise: null);
        }
    }

    /// <summary>Builds a problem. Data files are parsed once per process; generated instances are drawn anew.</summary>
    /// <param name="id">The problem. Without an instance it gets its suite's default one, if there is one.</param>
    /// <param name="dimension">The number of variables. A problem that has only one size keeps it.</param>
    /// <param name="folders">Where the suites' data are.</param>
    /// <exception cref="InputException">It lacks this dimension, or its data is missing or wrong.</exception>
    public static Benchmark Load(ProblemId id, int dimension, DataFolders folders)
    {
        id = id with { Instance = id.Instance ?? SuiteCatalogue.SuiteNamed(id.Suite).DefaultInstance };
        var info = SuiteCatalogue.Info(id);
        dimension = info.FixedDimension ?? dimension;
        CheckDimension(info, dimension);
        var function = SuiteCatalogue.DefinitionOf(id);
        var original = function.Original ?? id;
        var suite = SuiteCatalogue.SuiteNamed(original.Suite);
        // A function that draws its own box asks for no points within common bounds.
        var bounds = info.Bounds ?? default;
        InstanceData data = suite.NeedsData && id.Instance is null
            ? new OfficialInstanceData(dimension, bounds, file => folders.Read(suite.Name, file, id))
            : new GeneratedInstanceData(id, dimension, bounds, Seed(suite, original.Number, id.Instance));
        var instance = function.Build(data);
        return new Benchmark(info, instance, instance.Bias ?? function.Bias + dimension * function.BiasPerVariable);
    }

    /// <summary>The value at a point of <see cref="Dimension"/> coordinates, inside the bounds or not.</summary>
    /// <param name="x">The point, without padding.</param>
    /// <param name="noise">The source of a noisy function's noise, or null to leave it out.</param>
    public double Evaluate(ReadOnlySpan<double> x, SplitMix64? noise) => Error(x, noise) + (OptimumValue ?? 0);

    /// <summary>The value without noise, and the signed value of each of the problem's constraints.</summary>
    public double EvaluateWithConstraints(ReadOnlySpan<double> x, Span<double> constraints)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Dimension);
        ArgumentOutOfRangeException.ThrowIfNotEqual(constraints.Length, Info.Constraints.Count);
        return _withConstraints is null ? Evaluate(x, noise: null) : _withConstraints(x, constraints);
    }

    /// <summary>The value less any <see cref="OptimumValue"/>, which is not added and so rounds nothing away.</summary>
    public double Error(ReadOnlySpan<double> x, SplitMix64? noise)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Dimension);
        return _error.At(x, noise);
    }

    private static ulong Seed(Suite suite, int number, int? instance) =>
        Xoshiro.Mix(0, new ProblemId(suite.SeedName, number, instance).ToString());

    private static void CheckDimension(ProblemInfo info, int dimension)
    {
        if (info.DataDimensions is { } official && !official.Contains(dimension))
        {
            throw new InputException(
                $"The organisers' data for {info.Id} is for {info.Dimensions} variables, not {dimension}. "
                + $"A generated instance, such as {info.Id with { Instance = 1 }}, exists at other dimensions too.");
        }

        if (dimension < info.MinDimension || dimension > info.MaxDimension)
        {
            throw new InputException(
                $"{info.Id} takes from {info.MinDimension} to {Numbers.Count(info.MaxDimension)} variables, "
                + $"not {Numbers.Count(dimension)}.");
        }
    }

    private (ImmutableArray<double>, ImmutableArray<double>) Box(Interval? common, FunctionInstance instance)
    {
        var ranges = instance.Box ?? Enumerable.Repeat(common!.Value, Dimension);
        return ([.. ranges.Select(range => range.Min)], [.. ranges.Select(range => range.Max)]);
    }
}
