using Heterosis;

// The can of one litre that needs the least metal: its height equals its diameter.
var problem = new Problem(new Variable(1, 20) { Name = "radius" }, new Variable(1, 40) { Name = "height" })
{
    Constraints = [Constraint.Inequality("volume", x => 1000 - Math.PI * x[0] * x[0] * x[1])],
};
var result = Optimizer.Minimize(x => Math.Tau * x[0] * (x[0] + x[1]), problem, budget: 5000, new() { Seed = 1 });

Console.WriteLine(result);
return Math.Abs(result.X[1] - 2 * result.X[0]) < 1e-3 ? 0 : 1;
