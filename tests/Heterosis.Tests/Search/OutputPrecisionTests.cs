using Heterosis.Search;
using Heterosis.Tests.Support;
using static Heterosis.Tests.Support.Functions;

namespace Heterosis.Tests.Search;

public sealed class OutputPrecisionTests
{
    [Theory]
    [InlineData("six digits", 1e-3)]
    [InlineData("two decimals", 1e-2)]
    [InlineData("single", 1.0 / (1 << 16))]
    [InlineData("six digits less a limit", 1e-3)]
    [InlineData("single less a limit", 1.0 / (1 << 16))]
    [InlineData("exact", 0)]
    [InlineData("exact and tiny", 0)]
    public void The_spacing_of_values_near_200_is_found(string kind, double expected)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var precision = new OutputPrecision();
            for (var k = 0; k < 30; k++) precision.Observe(Output(kind, 199 + 2 * random.NextDouble()));

            // Eight values can share a further factor of two by chance.
            Assert.InRange(precision.Spacing(), 0.999 * expected, 4 * expected);
        }
    }

    [Fact]
    public void The_spacing_follows_values_that_fall_by_orders_of_magnitude()
    {
        var precision = new OutputPrecision();
        foreach (var value in new[] { 123457e3, 234561e3, double.NaN, 1.23457e-9, 1.23457e-9, 1.31113e-9 })
            precision.Observe(value);
        Assert.Equal(1e-14, precision.Spacing(), 1e-20);
    }

    [Fact]
    public void A_constant_shows_no_spacing()
    {
        var precision = new OutputPrecision();
        for (var k = 0; k < 5; k++) precision.Observe(7);
        Assert.Equal(0, precision.Spacing());
    }

    [Theory]
    [InlineData("six digits", true)]
    [InlineData("eight digits", true)]
    [InlineData("two decimals", true)]
    [InlineData("single", true)]
    [InlineData("ten digits", false)]
    [InlineData("exact", false)]
    public void A_recipe_can_choose_by_the_digits_of_the_known_values(string kind, bool isRounded)
    {
        const string Recipe = """
            module = "phases"
            member = [
              { module = "random", population = 10, share = 0.5 },
              { module = "cases", share = 0.5, member = [
                { module = "random", population = 2, when = "rounded" }, { module = "random", population = 5 }] },
            ]
            """;
        var sizes = Recorder.Batches(Recipe, 20, call => Output(kind, Math.Exp(call)));
        Assert.Equal(isRounded ? 2 : 5, sizes[1]);
    }

    private static double Output(string kind, double value) => kind switch
    {
        "six digits" => Printed(value, 6),
        "eight digits" => Printed(value, 8),
        "ten digits" => Printed(value, 10),
        "two decimals" => Math.Round(value, 2),
        "single" => (float)value,
        "six digits less a limit" => Printed(value, 6) - 200 / 0.9999,
        "single less a limit" => (float)value - 200.1,
        "exact and tiny" => 1e-200 * value,
        _ => value,
    };
}
