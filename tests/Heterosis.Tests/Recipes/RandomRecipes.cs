using Heterosis.Modules.Populations;
using Heterosis.Parameters;
using Heterosis.Recipes;
using Heterosis.Registry;
using Heterosis.Search;

namespace Heterosis.Tests.Recipes;

/// <summary>Draws recipes from the declarations, so that a new part is covered by being declared.</summary>
internal sealed class RandomRecipes(int seed)
{
    private const int Deepest = 2, LargestCount = 40;

    private static readonly string[] Sizes = ["auto", "2", "4", "5", "9", "17", "3 n", "500", "4 + 3 ln(n)"];

    private static readonly double[][] Wild = [[1, -1, 1, 1, 1, 1, 1, 1, 1], [0.5, 0, 0, 0, 0, 0, 0, 0, 0]];

    private readonly Random _random = new(seed);

    /// <summary>The recipe that the settings give when they are written and read, or null if that is refused.</summary>
    public static Recipe? Checked(Settings settings)
    {
        try
        {
            return Recipe.Parse(RecipeWriter.Write(new("drawn", settings), withHelp: false))
                .Using(Enumerable.Range(1, 8).Select(k => new Jump(k)));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Two values of a parameter that lie far apart, or all of a choice's.</summary>
    public static IReadOnlyList<object> Extremes(Parameter parameter) => parameter switch
    {
        RealParameter real => [real.Min, real.Max],
        IntegerParameter whole => [whole.Min, Math.Min(whole.Max, whole.Min + LargestCount)],
        BooleanParameter => [false, true],
        SizeParameter => [new Size(5), new Size(500)],
        MatrixParameter => [parameter.Default, Recipe.Preset("autov").Settings.ValueOf(parameter), Wild],
        _ => parameter.Alternatives,
    };

    public Recipe Next() => Checked(Draw(hybrid: null, depth: 0)) ?? Next();

    private Settings Draw(Settings? hybrid, int depth)
    {
        var modules = ModuleRegistry.Module.Alternatives.Where(module =>
            ModuleRegistry.Module.Unwrap(module) is var kind
            && (ParameterSpace.TakesMoves(hybrid)
                ? OperatorKind.Of(kind) is not null
                : depth < Deepest || kind.Members == MemberKind.None));
        var settings = Settings.Defaults.With(ModuleRegistry.Module, Pick([.. modules]));
        bool IsUnset(Parameter parameter) => !settings.Values.ContainsKey(parameter);
        while (ParameterSpace.Active(settings, hybrid).FirstOrDefault(IsUnset) is { } next)
            settings = settings.With(next, Value(next));

        var members = settings.Get(ModuleRegistry.Module).Members == MemberKind.None ? 0 : Pick([1, 2, 2, 2, 2, 3]);
        return settings with { Members = [.. Enumerable.Range(0, members).Select(_ => Draw(settings, depth + 1))] };
    }

    // Faults live at the ends of ranges, and a part shows what it does near its default.
    private object Value(Parameter parameter) => (parameter, _random.Next(4)) switch
    {
        // A Gaussian process takes milliseconds for each of its evaluations.
        (SizeParameter { Name: "gp_evaluations" }, _) => new Size(_random.Next(2, LargestCount)),
        (SizeParameter, _) => parameter.TryRead(Pick(Sizes), out var size) ? size : parameter.Default,
        (_, 0) => parameter.Default,
        (RealParameter real, > 1) => double.Lerp(real.Min, real.Max, _random.NextDouble()),
        (IntegerParameter whole, > 1) => _random.Next(whole.Min, (int)Extremes(whole)[1]),
        _ => Pick(Extremes(parameter)),
    };

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private sealed class Jump(double size) : IOperator
    {
        public void Vary(Span<double> point, Parents parents) => point[0] += size * (parents[0][0] - parents.Any()[0]);
    }
}
