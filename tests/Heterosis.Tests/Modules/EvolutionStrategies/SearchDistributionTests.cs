using Heterosis.Tests.Support;
using static Heterosis.Tests.Modules.EvolutionStrategies.Convergence;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Modules.EvolutionStrategies;

/// <summary>Mixed variables. The counts are the medians of CyberAgent's cmaes 0.13.1, from the same starts.</summary>
public sealed class SearchDistributionTests
{
    private static readonly Recipe Mixed =
        Recipe.Preset("cmaes").With("integer_handling=margin", "category_handling=probabilities");

    private static readonly Options UnitSigma = new() { Algorithm = Mixed.With("sigma=1", "sigma_unit=absolute") };

    private static readonly Variable
        Real = new(-10, 10) { StartRange = (1, 3) },
        Integer = new(-10, 10) { StartRange = (1, 3), IsInteger = true },
        Bit = new(0, 1) { IsInteger = true },
        Category = new(["a", "b", "c", "d", "e"]);

    [Fact]
    public void Reals_and_bits_need_at_most_twice_the_evaluations_of_the_authors_library()
    {
        static double SphereOneMax(ReadOnlySpan<double> x) => Sphere(x[..10]) + x[10..].Count(0);
        Assert.InRange(MedianEvaluations(SphereOneMax, Each(10, Real, Bit), 7000, UnitSigma), 1, 2 * 3268);
    }

    [Fact]
    public void An_ellipsoid_of_reals_and_integers_needs_at_most_twice_as_many() =>
        Assert.InRange(MedianEvaluations(Ellipsoid, Each(5, Real, Integer), 7000, UnitSigma), 1, 2 * 2819);

    [Fact]
    public void Reals_integers_and_categories_need_at_most_twice_as_many()
    {
        static double SphereAndChoices(ReadOnlySpan<double> x) => Sphere(x[..10]) + 5 - x[10..].Count(3);
        var problem = Each(5, Real, Integer, Category);
        Assert.InRange(MedianEvaluations(SphereAndChoices, problem, 7000, UnitSigma), 1, 2 * 1827);
    }

    [Theory]
    [InlineData("covariance=diagonal"), InlineData("covariance=decoded"), InlineData("mirrored=true")]
    [InlineData("bounds=clip"), InlineData("first_mean=centroid"), InlineData("population=40", "shrink=4")]
    [InlineData("surrogate=linear-quadratic", "constraint_handling=lagrangian")]
    public void Every_kind_of_variable_is_solved_with_other_options(params string[] settings)
    {
        var logarithmic = new Variable(1, 1000) { IsInteger = true, IsLogarithmic = true };
        var problem = new Problem(Category, Real, logarithmic, new([0.1, 0.5, 2.0]), Category, Bit)
        {
            Constraints = [Constraint.Inequality("right", x => 1 - x[1])],
        };
        static double Function(ReadOnlySpan<double> x) =>
            Sphere([x[0] - 4, x[1], Math.Log(x[2] / 37), x[3] - 2, x[4] - 1, x[5]]);
        var options = new Options { Algorithm = Mixed.With(settings), Target = 1 + 1e-6 };
        Assert.InRange(MedianEvaluations(Function, problem, 3000, options), 1, 3000);
    }

    // There are nearly ten million combinations.
    [Fact]
    public void Categories_alone_are_solved() =>
        Assert.InRange(MedianEvaluations(x => 10 - x.Count(3), Each(10, Category), 1000, UnitSigma), 1, 1000);

    [Fact]
    public void A_start_makes_its_choices_the_likeliest()
    {
        var options = new Options { Algorithm = Mixed.With("sigma=0.05"), Seed = 1, Start = [2, 2, 2, 3, 3, 3] };
        var (recorder, _) = Recorder.Run(Sphere, Each(3, Real, Category), 10, options);
        Assert.InRange(recorder.Calls.SelectMany(call => call.X[3..]).Count(choice => choice == 3), 21, 29);
    }

    [Fact]
    public void A_generation_allocates_nothing() => AssertNoAllocation(Mixed, Each(3, Real, Integer, Category));

    private static Problem Each(int count, params Variable[] kinds) =>
        new(kinds.SelectMany(kind => Enumerable.Repeat(kind, count)));
}
