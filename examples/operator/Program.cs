using Heterosis;

// Our operator and DE share a population, and the one that gains more acts more often.
var recipe = Recipe.Parse("""
    module = "mixture"
    execution = "probability-matching"
    population = 50
    member = [{ module = "operator" }, { preset = "de" }]
    """).Using(new OneVariableJump());

// Rastrigin's function has a local minimum near every whole point, and its least value is 0.
static double Rastrigin(ReadOnlySpan<double> x)
{
    double sum = 0;
    foreach (var value in x) sum += value * value + 10 - 10 * Math.Cos(Math.Tau * value);
    return sum;
}

Result Run(Recipe algorithm) =>
    Optimizer.Minimize(Rastrigin, Problem.Box(10, -4, 6), budget: 50_000, new() { Algorithm = algorithm, Seed = 1 });

var (alone, mixed) = (Run(Recipe.Preset("de").With("population=50")), Run(recipe));
Console.WriteLine($"DE alone: {alone.Value:G3}. With the operator: {mixed.Value:G3}.");
return mixed.Value < 1e-6 ? 0 : 1;

/// <summary>Moves one variable by the difference of two members, which suits variables that act separately.</summary>
internal sealed class OneVariableJump : IOperator
{
    public void Vary(Span<double> point, Parents parents)
    {
        var j = (int)(parents.Uniform() * point.Length);
        point[j] += parents.Any()[j] - parents.Any()[j];
    }
}
