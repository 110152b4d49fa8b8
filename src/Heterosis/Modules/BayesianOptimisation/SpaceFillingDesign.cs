using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The points that come before the first model: a Latin hypercube, in which a category's choices are equally frequent.
/// A point that breaks a cheap inequality is drawn again. Where that does not help, it descends on its violation by
/// random steps.
/// </summary>
internal static class SpaceFillingDesign
{
    private const int Redraws = 100, MostSteps = 500;
    private const double ShortestReach = 0.01;

    public static void Fill(Batch design, SearchContext context, CheapInequalities cheap)
    {
        context.Box.SampleLatinHypercube(design, context.Random);
        foreach (var category in context.Box.Categories)
        {
            // A hop starts in a narrow box, to keep the choice.
            var isFree = context.Box.StartWidth[category.First] == context.Box.Width[category.First];
            if (isFree) Balance(design, category, context.Random);
        }

        if (!cheap.Any) return;
        for (var row = 0; row < design.Count; row++) MakeFeasible(design.Points[row], context, cheap);
    }

    private static void MakeFeasible(Span<double> point, SearchContext context, CheapInequalities cheap)
    {
        var (box, random) = (context.Box, context.Random);
        var trial = Simd.Row(context.Dimension);
        var violation = cheap.Violation(point);
        for (var trials = 0; trials < Redraws + MostSteps && violation > 0; trials++)
        {
            if (trials < Redraws)
            {
                box.Sample(trial, random);
            }
            else
            {
                Blas1.Copy(trial, point);
                var reach = Math.Pow(ShortestReach, random.Uniform()) / 2;
                Blas1.AddUniformStep(trial, reach, random.Uniforms(context.Dimension), box.StartWidth);
                for (var j = 0; j < context.Dimension; j++) trial[j] = Math.Clamp(trial[j], box.Lower[j], box.Upper[j]);
            }

            var trialViolation = cheap.Violation(trial);
            if (trialViolation >= violation) continue;
            violation = trialViolation;
            Blas1.Copy(point, trial);
        }
    }

    private static void Balance(Batch design, CategoricalCoordinates category, RandomStream random)
    {
        var rows = new int[design.Count];
        var choices = new int[category.Choices];
        random.Permute(rows);
        random.Permute(choices);
        for (var i = 0; i < rows.Length; i++) category.Choose(design.Points[rows[i]], choices[i % choices.Length]);
    }
}
