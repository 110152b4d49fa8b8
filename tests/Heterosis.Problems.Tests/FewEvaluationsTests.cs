using static System.FormattableString;

namespace Heterosis.Problems.Tests;

/// <summary>The default reaches four digits on awkward smooth problems whose minima are known.</summary>
public sealed class FewEvaluationsTests
{
    private const string Tilt = "-sum(i, 1, n, i * x[i])", Squares = "sum(i, 1, n, x[i]^2)";
    private const string Rosenbrock = "1 + sum(i, 1, n - 1, 100 * (x[i + 1] - x[i]^2)^2 + (1 - x[i])^2)";

    public static TheoryData<int> Sizes => [2, 5, 10];

    [Theory, MemberData(nameof(Sizes))]
    public void With_hard_constraints(int n)
    {
        var range = Enumerable.Range(1, n);
        Solves(n, 100, Tilt, "[-2, 2]", -Math.Sqrt(SumOfSquares(n)), Hard($"{Squares} <= 1"));
        var harmonic = range.Sum(i => 1.0 / i);
        Solves(n, 100, "sum(i, 1, n, i * x[i]^2)", "[0, 1]", 1 / harmonic, Hard("sum(i, 1, n, x[i]) == 1"));

        // Lagrange's condition makes each section proportional to the fourth root of its load.
        var lightest = Math.Pow(range.Sum(i => Math.Pow(i * i, 0.25)), 4.0 / 3);
        Solves(n, 100, "sum(i, 1, n, x[i])", "[0.1, 100]", lightest, Hard("sum(i, 1, n, i^2 / x[i]^3) <= 1"));
    }

    [Theory, MemberData(nameof(Sizes))]
    public void With_a_value_that_is_undefined_outside_a_constraint(int n)
    {
        var ball = $"'{Squares} <= 1'";
        Solves(n, 1000, $"{Tilt} - sqrt(1 - {Squares})", "[-2, 2]", -Math.Sqrt(SumOfSquares(n) + 1), ball);
        Solves(n, 1000, $"{Tilt} + (1 - {Squares})^1.5", "[-2, 2]", -Math.Sqrt(SumOfSquares(n)), ball);
    }

    [Theory, MemberData(nameof(Sizes))]
    public void With_a_good_start_in_a_wide_box(int n)
    {
        foreach (var bound in new[] { 1e3, 1e5, 1e9 })
        {
            string From(double start) => Invariant($"{{ min = {-bound}, max = {bound}, start = {start} }}");
            const string Well = "-exp(-sum(i, 1, n, (x[i] - 30)^2) / n^2)";
            Solves(n, 100, Rosenbrock, From(0.8), 1);
            Solves(n, 100, Well, From(30.5), -1);
            Solves(n, 100, Well, From(31.5), -Math.Exp(-1.0 / n), "'sum(i, 1, n, x[i]) >= 31 * n'");
        }
    }

    [Theory, MemberData(nameof(Sizes))]
    public void With_no_bounds_and_an_optimum_far_from_the_start(int n)
    {
        Solves(n, 1000, "1 + sum(i, 1, n, (x[i] - 1000 * i)^2)", "{ start = 0 }", 1);
        Solves(n, 1000, "sum(i, 1, n, sqrt(1 + (x[i] + 200 * i)^2))", "{ start = 5 }", n);
        Solves(n, 1000, Tilt, "{ start = 1 }", -500 * Math.Sqrt(SumOfSquares(n)), $"'{Squares} <= 250000'");
    }

    [Theory]
    [InlineData("pressure-vessel", 6059.714335)]
    [InlineData("process-equalities", 7.66718)]
    [InlineData("yuan", 4.579582)]
    public void With_integers_beside_reals(string design, double published)
    {
        var file = ProblemFile.Load(Path.Combine(Needs.Repository, "auto", "designs", "training", $"{design}.toml"));
        Reaches(file, 500, published);
    }

    private static double SumOfSquares(int n) => n * (n + 1) * (2 * n + 1) / 6;

    private static string Hard(string comparison) => $"{{ expr = '{comparison}', hard = true }}";

    private static void Solves(
        int n, int perVariable, string objective, string variable, double minimum, string? constraint = null)
    {
        var variables = string.Concat(Enumerable.Range(1, n).Select(i => $"x{i} = {variable}\n"));
        var constraints = constraint is null ? "" : $"[constraints]\nlimit = {constraint}\n";
        var text = $"[objective]\nexpr = '{objective}'\n[variables]\n{variables}{constraints}";
        Reaches(ProblemFile.Parse(text), perVariable, minimum);
    }

    private static void Reaches(ProblemFile file, int perVariable, double minimum)
    {
        var error = 1e-4 * Math.Abs(minimum);
        foreach (var seed in Enumerable.Range(1, 3))
        {
            var options = new Options { Seed = seed, Target = minimum + error };
            var result = file.Minimize(perVariable * file.Problem.Variables.Count, options);
            Assert.True(result.IsFeasible);
            Assert.Equal(minimum, result.Value, error);
        }
    }
}
