using Heterosis.Numerics;
using Heterosis.Parameters;
using Heterosis.Recipes;
using Heterosis.Registry;
using Heterosis.Running;
using Heterosis.Running.Constraints;
using Heterosis.Running.Encodings;
using Heterosis.Search;
using static Heterosis.Tests.Support.Contract;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Recipes;

/// <summary>Properties of the whole space of recipes.</summary>
public sealed class DesignSpaceTests
{
    private static readonly Lazy<List<Place>> Places = new(() =>
    {
        var recipes = new RandomRecipes(seed: 1);
        var drawn = Enumerable.Range(0, 3000).Select(_ => recipes.Next().Settings);
        return [.. drawn.SelectMany(settings => PlacesIn(settings, hybrid: null, whole => whole))];
    });

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    public static TheoryData<string> Parameters => [.. ParameterSpace.All.Select(parameter => parameter.Name)];

    [Theory, MemberData(nameof(Seeds))]
    public void Any_recipe_keeps_the_contract(int seed) => ForRecipes(seed, 40, recipe =>
    {
        foreach (var budget in new[] { 1, 5, 1003 })
        {
            var result = Checked(recipe, x => Math.Sqrt(x[0]) + Math.Sqrt(x[1]), Problem.Box(2, 0, 1), budget);
            Assert.Equal(0, result.Failed);
        }

        var mixed = new Problem(new(-0.5, 1.5) { IsInteger = true }, new(1e-7, 0.3) { IsLogarithmic = true }, (2, 2));
        Checked(recipe, Sphere, mixed, 300);
        Assert.Equal(1, Checked(recipe, Sphere, new((2, 2), (-3, -3))).Evaluations);
        // One evaluation, which is all that a phase with a tiny share gets, cannot show that a function is flat.
        var constant = Checked(recipe, _ => 7, Problem.Box(3, -1, 1), 300);
        Assert.Equal(constant.Evaluations > 1, constant.Stop == StopReason.Flat);
        SeedFixesThePoints(recipe, 300);
    });

    [Theory, MemberData(nameof(Seeds))]
    public void No_recipe_proposes_a_point_that_is_not_a_number(int seed) => ForRecipes(seed, 60, recipe =>
    {
        Points(recipe, x => Math.Abs(x[0] - 0.3), Problem.Box(1, -1, 1));
        Points(recipe, x => x[0] * double.MaxValue, Problem.Box(2, -1, 1));
        Points(recipe, x => x[0] < 0 ? double.NaN : x[1] < 0 ? 0 : x[2], Problem.Box(9, -1, 1));
        Points(recipe, x => x[0] * 1e9 + x[1] / 1e9, new((0, 1e-9), (0, 1e9), (0, 1e-140)));
        Points(recipe, x => Math.Abs(x[0] / 1e150 - 0.5), Problem.Box(3, -1e150, 1e150));
    });

    [Theory, MemberData(nameof(Parameters))]
    public void Every_parameter_and_option_changes_the_points(string name)
    {
        var parameter = ParameterSpace.All.First(one => one.Name == name);
        var values = RandomRecipes.Extremes(parameter);
        var alike = values.SelectMany((first, k) => values.Skip(k + 1).Select(second => (first, second))).ToHashSet();

        // A hybrid and a plain module cannot stand in one place, since only the hybrid has members.
        if (parameter == ModuleRegistry.Module)
            alike.RemoveWhere(pair => HasMembers(pair.first) != HasMembers(pair.second));
        foreach (var (trial, place) in Places.Value.Where(place => place.Active.Contains(parameter)).Take(300).Index())
        {
            var points = alike.SelectMany(pair => new[] { pair.first, pair.second }).Distinct()
                .ToDictionary(value => value, value => Fingerprint(place.With(parameter, value), trial));
            alike.RemoveWhere(
                pair => points[pair.first] is { } first && points[pair.second] is { } second && first != second);
        }

        Assert.Empty(alike.Select(pair => $"{parameter.Write(pair.first)} and {parameter.Write(pair.second)}"));
    }

    private static bool HasMembers(object module) =>
        ModuleRegistry.Module.Unwrap(module).Members != MemberKind.None;

    private static void ForRecipes(int seed, int count, Action<Recipe> check)
    {
        var recipes = new RandomRecipes(seed);
        foreach (var recipe in Enumerable.Range(0, count).Select(_ => recipes.Next()))
        {
            if (Record.Exception(() => check(recipe)) is { } fault)
                Assert.Fail($"{RecipeWriter.Write(recipe, withHelp: false)}\n{fault}");
        }
    }

    private static int? Fingerprint(Settings settings, int trial)
    {
        if (RandomRecipes.Checked(settings) is not { } recipe) return null;
        // Thresholds and restarts need a run that converges, and others one that goes on.
        Func<ReadOnlySpan<double>, double> function =
            trial % 3 == 0 ? Sphere : trial % 3 == 1 ? Rastrigin : x => Math.Pow(Sphere(x), 0.1);
        // Some parameters act only where the values are tiny.
        if (trial % 50 == 49) function = x => 1e-18 * Sphere(x);
        var variables = Problem.Box(trial % 2 == 0 ? 2 : 11, -4, 5).Variables;
        if (trial % 5 >= 3) variables = [.. variables, new(-4, 5) { IsInteger = true }];
        if (trial % 15 == 13) variables = [.. variables, new(["a", "b", "c"])];
        var problem = new Problem(variables)
        {
            IsNoisy = trial % 5 < 4,
            Constraints = trial % 7 == 6 ? [Constraint.Inequality("disc", x => Sphere([x[0] - 2, x[1] - 2]) - 1)] : [],
        };
        return Points(recipe, function, problem, budget: 4000, isContinued: trial % 5 == 4);
    }

    // Drives the modules directly, since a run would clip a bad point into the box before anyone saw it.
    private static int Points(
        Recipe recipe, Func<ReadOnlySpan<double>, double> function, Problem problem, int budget = 600,
        bool isContinued = false)
    {
        var encoding = new VariableEncoding(problem);
        var history = new EvaluationHistory(problem, encoding, maximize: false, expectedRows: budget);
        var hash = new HashCode();
        var decoded = new double[encoding.Variables];
        var constraints = new double[problem.Constraints.Count];
        Fitness Evaluate(ReadOnlySpan<double> point)
        {
            encoding.Decode(point, decoded);
            for (var k = 0; k < constraints.Length; k++) constraints[k] = problem.Constraints[k].Function!(decoded);
            return history.Add(history.Evaluations + 1, decoded, function(decoded), constraints);
        }

        if (isContinued) Evaluate(encoding.Box.Upper);

        var context = new SearchContext(encoding.Box, new(1), history, new(history, budget), ModuleRegistry.Search)
        {
            Operators = recipe.Operators,
            Seeds = history.BestSolutions(),
            IsNoisy = problem.IsNoisy,
            Constraints = ConstraintSets.Of(problem, encoding),
            IsContinued = isContinued,
        };
        foreach (var batch in ModuleRegistry.Search(recipe.Settings, context))
        {
            for (var i = 0; i < batch.Count; i++)
            {
                foreach (var x in batch.Points[i])
                {
                    Assert.True(double.IsFinite(x));
                    hash.Add(x);
                }

                BoundHandling.Clip(batch.Points[i], encoding.Box.Lower, encoding.Box.Upper);
                batch.Fitness[i] = Evaluate(batch.Points[i]);
                if (batch.Constraints is not null) constraints.CopyTo(batch.ConstraintsOf(i));
            }
        }

        Assert.InRange(context.Budget.Used, 1, budget);
        return hash.ToHashCode();
    }

    private static IEnumerable<Place> PlacesIn(Settings settings, Settings? hybrid, Func<Settings, Settings> embed) =>
    [
        new([.. ParameterSpace.Active(settings, hybrid)], (parameter, value) => embed(settings.With(parameter, value))),
        .. settings.Members.SelectMany((member, k) => PlacesIn(member, settings,
            changed =>
                embed(settings with { Members = [.. settings.Members.Select((old, i) => i == k ? changed : old)] }))),
    ];

    /// <summary>
    /// A module within a recipe: its active parameters, and the whole recipe with one of them changed.
    /// </summary>
    private sealed record Place(HashSet<Parameter> Active, Func<Parameter, object, Settings> With);
}
