using System.Collections.Immutable;
using Heterosis.Running;
using Heterosis.Suites.Data;
using Heterosis.Suites.Definitions;
using Heterosis.Suites.Instances;
using Heterosis.Suites.Landscapes;
using Heterosis.Text;

namespace Heterosis.Suites;

/// <summary>A benchmark problem of a given dimension. It is immutable, so any number of threads may share it.</summary>
internal sealed class Benchmark
{
    public const int MaxDimension = 1_000_000;

    private readonly Landscape _error;

    private Benchmark(ProblemInfo info, Instance instance, double optimumValue)
    {
        Info = info;
        _error = instance.Error;
        OptimumValue = optimumValue;
        Optimum = instance.Optimum?.ToImmutableArray();
        (Lower, Upper) = Box(info.Bounds);
        (StartLower, StartUpper) = Box(info.Start);
    }

    public ProblemId Id => Info.Id;

    public ProblemInfo Info { get; }

    public int Dimension => _error.Size;

    public ImmutableArray<double> Lower { get; }

    public ImmutableArray<double> Upper { get; }

    /// <summary>With <see cref="StartUpper"/>, the box in which a search starts. It lies within the bounds.</summary>
    public ImmutableArray<double> StartLower { get; }

    public ImmutableArray<double> StartUpper { get; }

    /// <summary>The least value without noise. Where <see cref="Optimum"/> is null, it is only a lower bound.</summary>
    public double OptimumValue { get; }

    /// <summary>A point that has the least value; null for lsgo2013/14, where none is known.</summary>
    public ImmutableArray<double>? Optimum { get; }

    public bool IsNoisy => Info.IsNoisy;

    public IEnumerable<Variable> Variables => Enumerable.Range(1, Dimension).Select(i =>
        new Variable(Info.Bounds.Min, Info.Bounds.Max)
        {
            Name = $"x{i}",
            StartRange = (Info.Start.Min, Info.Start.Max),
        });

    /// <summary>The function as a run calls it. Its noise depends only on the run's seed and the evaluation.</summary>
    public WorkerObjective Objective =>
        IsNoisy ? (call, x, _) => Evaluate(x, new(call.Seed)) : (_, x, _) => Evaluate(x, noise: null);

    /// <summary>Builds a problem. Data files are parsed once per process; generated instances are drawn anew.</summary>
    /// <exception cref="InputException">It lacks this dimension, or its data is missing or wrong.</exception>
    public static Benchmark Load(ProblemId id, int dimension, DataFolders folders)
    {
        var info = Catalogue.Info(id);
        CheckDimension(info, dimension);
        var function = Catalogue.Describe(id);
        var original = function.Original ?? id;
        var suite = Catalogue.SuiteNamed(original.Suite);
        Ingredients ingredients = suite.NeedsData && id.Instance is null
            ? new OfficialIngredients(dimension, info.Bounds, file => folders.Read(suite.Name, file, id))
            : new GeneratedIngredients(id, dimension, info.Bounds, Seed(suite, original.Number, id.Instance));
        return new(info, function.Build(ingredients), function.Bias + dimension * function.BiasPerVariable);
    }

    /// <summary>The value at a point of <see cref="Dimension"/> coordinates, inside the bounds or not.</summary>
    /// <param name="x">The point, without padding.</param>
    /// <param name="noise">The source of a noisy function's noise, or null to leave it out.</param>
    public double Evaluate(ReadOnlySpan<double> x, Draws? noise) => Error(x, noise) + OptimumValue;

    /// <summary>The value less <see cref="OptimumValue"/>, which is never added and so rounds nothing away.</summary>
    public double Error(ReadOnlySpan<double> x, Draws? noise)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Dimension);
        return _error.At(x, noise);
    }

    private static ulong Seed(Suite suite, int number, int? instance) =>
        Draws.Mix(0, new ProblemId(suite.SeedName, number, instance).ToString());

    private static void CheckDimension(ProblemInfo info, int dimension)
    {
        if (info.DataDimensions?.Contains(dimension) == false)
        {
            throw new InputException(
                $"The organisers' data for {info.Id} is for {info.Dimensions} variables, not {dimension}. "
                + $"A generated instance, such as {info.Id with { Instance = 1 }}, exists at other dimensions too.");
        }

        if (dimension < info.MinDimension || dimension > MaxDimension)
        {
            throw new InputException(
                $"{info.Id} takes from {info.MinDimension} to {Numbers.Count(MaxDimension)} variables, "
                + $"not {Numbers.Count(dimension)}.");
        }
    }

    private (ImmutableArray<double>, ImmutableArray<double>) Box(Interval range) =>
        ([.. Enumerable.Repeat(range.Min, Dimension)], [.. Enumerable.Repeat(range.Max, Dimension)]);
}
