using Heterosis.Suites.Definitions;
using Heterosis.Suites.Formulas;
using Heterosis.Suites.Instances;
using Heterosis.Suites.Landscapes;
using Heterosis.Suites.Primitives;
using static Heterosis.Suites.Transforms.Affine;
using static Heterosis.Suites.Transforms.NonlinearTransforms;

namespace Heterosis.Suites.Synthetic.Coco;

/// <summary>
/// COCO's noiseless suite: Hansen, Finck, Ros and Auger, "Real-Parameter Black-Box Optimization Benchmarking 2009:
/// Noiseless Functions Definitions", INRIA RR-6829. The instances, and the order of R and Q, are COCO's.
/// </summary>
internal static class Bbob
{
    private const double Bound = 5;

    public static FunctionDefinition[] Functions() =>
    [
        Define("Sphere", FunctionClass.Separable, Sphere),
        Define("Separable ellipsoid", FunctionClass.Separable, SeparableEllipsoid),
        Define("Separable Rastrigin", FunctionClass.Separable, SeparableRastrigin),
        Define("Büche-Rastrigin", FunctionClass.Separable, BucheRastrigin),
        Define("Linear slope", FunctionClass.Separable, LinearSlope),

        Rotated("Attractive sector", FunctionClass.Moderate, AttractiveSector),
        Rotated("Step ellipsoid", FunctionClass.Moderate, StepEllipsoid),
        Define("Rosenbrock", FunctionClass.Moderate, Rosenbrock),
        Rotated("Rotated Rosenbrock", FunctionClass.Moderate, coco => NearOrigin(BaseFunctions.Rosenbrock, coco)),

        Rotated("Ellipsoid", FunctionClass.IllConditioned, coco => Oscillating(BaseFunctions.Elliptic, coco)),
        Rotated("Discus", FunctionClass.IllConditioned, coco => Oscillating(BaseFunctions.Discus, coco)),
        Rotated("Bent cigar", FunctionClass.IllConditioned, BentCigar),
        Rotated("Sharp ridge", FunctionClass.IllConditioned, SharpRidge),
        Rotated("Different powers", FunctionClass.IllConditioned, DifferentPowers),

        Rotated("Rastrigin", FunctionClass.Multimodal, Rastrigin),
        Rotated("Weierstrass", FunctionClass.Multimodal, Weierstrass),
        Rotated("Schaffer F7", FunctionClass.Multimodal, coco => SchafferF7(coco, condition: 10)),
        Rotated("Ill-conditioned Schaffer F7", FunctionClass.Multimodal, coco => SchafferF7(coco, condition: 1000)),
        Rotated("Griewank-Rosenbrock", FunctionClass.Multimodal, coco => NearOrigin(GriewankRosenbrock, coco)),

        Define("Schwefel", FunctionClass.WeaklyStructured, Schwefel),
        Rotated("Gallagher's 101 peaks", FunctionClass.WeaklyStructured, coco => Gallagher(coco, 101, 5, 0.5)),
        Rotated("Gallagher's 21 peaks", FunctionClass.WeaklyStructured, coco => Gallagher(coco, 21, 4.9, 1)),
        Rotated("Katsuura", FunctionClass.WeaklyStructured, Katsuura),
        Rotated("Lunacek bi-Rastrigin", FunctionClass.WeaklyStructured, LunacekBiRastrigin),
    ];

    private static FunctionDefinition Define(string title, string group, Func<CocoInstance, FunctionInstance> build)
    {
        return new FunctionDefinition(title, group, Interval.Within(Bound), Build) { MinDimension = 2 };

        FunctionInstance Build(InstanceData data)
        {
            var coco = new CocoInstance((GeneratedInstanceData)data);
            return build(coco) with { Bias = coco.OptimumValue };
        }
    }

    private static FunctionDefinition Rotated(string title, string group, Func<CocoInstance, FunctionInstance> build) =>
        Define(title, group, build) with { IsRotated = true };

    private static FunctionInstance Sphere(CocoInstance coco) => Shifted(coco.Point(), BaseFunctions.Sphere(coco.N));

    private static FunctionInstance SeparableEllipsoid(CocoInstance coco) =>
        Shifted(coco.Point(), BaseFunctions.Elliptic(coco.N).After(Tosz(coco.N)));

    private static FunctionInstance SeparableRastrigin(CocoInstance coco) => Shifted(
        coco.Point(), BaseFunctions.Rastrigin(coco.N).After(Tosz(coco.N), Tasy(coco.N, 0.2), IllCondition(coco.N, 10)));

    private static FunctionInstance BucheRastrigin(CocoInstance coco)
    {
        double[] optimum = [.. coco.Point().Select((coordinate, i) => i % 2 == 0 ? Math.Abs(coordinate) : coordinate)];
        var skew = ScaleBySign(coco.N, ofPositive: i => i % 2 == 0 ? 10 : 1, ofNegative: _ => 1);
        var function = BaseFunctions.Rastrigin(coco.N).After(Tosz(coco.N), skew, IllCondition(coco.N, 10));
        return Penalised(Shifted(optimum, function), weight: 100);
    }

    // The optimum is a corner of the box, beyond which the function is flat.
    private static FunctionInstance LinearSlope(CocoInstance coco)
    {
        double[] optimum = [.. coco.Point().Select(coordinate => Bound * Math.Sign(coordinate))];
        var inwards = ScaleBySign(coco.N, i => optimum[i] < 0 ? 1 : 0, i => optimum[i] > 0 ? -1 : 0);
        return Shifted(optimum, BaseFunctions.Linear(coco.N).After(inwards, IllCondition(coco.N, 100)));
    }

    private static FunctionInstance AttractiveSector(CocoInstance coco)
    {
        var optimum = coco.Point();
        var sector = ScaleBySign(coco.N, i => optimum[i] > 0 ? 100 : 1, i => optimum[i] < 0 ? 100 : 1);
        var function = BaseFunctions.Sphere(coco.N).Then(sum => Math.Pow(ToszOf(sum), 0.9));
        return Shifted(optimum, function.After(coco.Q, IllCondition(coco.N, 10), coco.R, sector));
    }

    private static FunctionInstance StepEllipsoid(CocoInstance coco)
    {
        var function = new StepEllipsoid(coco.N, coco.R).After(coco.Q, IllCondition(coco.N, 10));
        return Penalised(Shifted(coco.Point(), function), weight: 1);
    }

    private static FunctionInstance Rosenbrock(CocoInstance coco)
    {
        double[] optimum = [.. coco.Point().Select(coordinate => 0.75 * coordinate)];
        var shift = Shift(optimum, RosenbrockScale(coco.N));
        return new FunctionInstance(BaseFunctions.Rosenbrock(coco.N).After(shift), optimum);
    }

    // The report's z = scale Q x + 1/2, whose optimum is z = 1.
    private static FunctionInstance NearOrigin(BaseFunction function, CocoInstance coco)
    {
        var scale = RosenbrockScale(coco.N);
        var optimum = coco.BeforeQ(0.5 / scale);
        return new FunctionInstance(function(coco.N).After(Shift(optimum, scale), coco.Q), optimum);
    }

    private static double RosenbrockScale(int n) => Math.Max(1, Math.Sqrt(n) / 8);

    private static FunctionInstance Oscillating(BaseFunction function, CocoInstance coco) =>
        Shifted(coco.Point(), function(coco.N).After(coco.R, Tosz(coco.N)));

    private static FunctionInstance BentCigar(CocoInstance coco) => Shifted(
        coco.Point(CocoInstance.SecondStream),
        BaseFunctions.BentCigar(coco.N).After(coco.R, Tasy(coco.N, 0.5), coco.R));

    private static FunctionInstance SharpRidge(CocoInstance coco)
    {
        var across = BaseFunctions.Sphere(coco.N - 1).Then(Math.Sqrt);
        var function = SumLandscape.OfGroups([BaseFunctions.Sphere(1), across], 1, 100);
        return Shifted(coco.Point(), function.After(coco.Q, IllCondition(coco.N, 10), coco.R));
    }

    private static FunctionInstance DifferentPowers(CocoInstance coco) =>
        Shifted(coco.Point(), BaseFunctions.RealPowers(coco.N).Then(Math.Sqrt).After(coco.R));

    private static FunctionInstance Rastrigin(CocoInstance coco) => Shifted(
        coco.Point(),
        BaseFunctions.Rastrigin(coco.N)
            .After(coco.R, Tosz(coco.N), Tasy(coco.N, 0.2), coco.Q, IllCondition(coco.N, 10), coco.R));

    private static FunctionInstance Weierstrass(CocoInstance coco)
    {
        var n = coco.N;
        var function = BaseFunctions.ShortWeierstrass(n)
            .Then(sum => 10 * Math.Pow(sum / n, 3))
            .After(coco.R, Tosz(n), coco.Q, IllCondition(n, 0.01), coco.R);
        return Penalised(Shifted(coco.Point(), function), weight: 10.0 / n);
    }

    private static FunctionInstance SchafferF7(CocoInstance coco, double condition)
    {
        var function = BaseFunctions.SchafferF7(coco.N)
            .After(coco.R, Tasy(coco.N, 0.5), coco.Q, IllCondition(coco.N, condition));
        return Penalised(Shifted(coco.Point(), function), weight: 10);
    }

    private static Landscape GriewankRosenbrock(int n) =>
        BaseFunctions.LinearGriewankRosenbrock(n).Then(sum => 10 * sum / (n - 1));

    private static FunctionInstance Schwefel(CocoInstance coco)
    {
        var n = coco.N;
        double[] signs = [.. CocoRandom.Uniform(n, coco.Seed).Select(uniform => uniform < 0.5 ? -1.0 : 1)];
        double[] optimum = [.. signs.Select(sign => sign * Schwefel226Term.Optimum / 200)];
        var waves = BaseFunctions.UnboundedSchwefel(n).Then(sum => sum / (100 * n));
        var penalty = BaseFunctions.BoxPenalty(n, bound: 500, weight: 0.01).After(Shift(n, -Schwefel226Term.Optimum));
        var function = SumLandscape.OfWholePoint(waves, penalty)
            .After(Scale(n, i => 200 * signs[i]), AddPredecessor(n, 0.25), IllCondition(n, 10));
        return Shifted(optimum, function);
    }

    private static FunctionInstance Gallagher(CocoInstance coco, int peaks, double radius, double highestExponent)
    {
        var function = new GallagherPeaks(coco, peaks, radius, Math.Pow(1000, highestExponent));
        return Penalised(new FunctionInstance(function.After(coco.Q), function.Optimum), weight: 1);
    }

    private static FunctionInstance Katsuura(CocoInstance coco)
    {
        var function = BaseFunctions.Katsuura(coco.N).After(coco.Q, IllCondition(coco.N, 100), coco.R);
        return Penalised(Shifted(coco.Point(), function), weight: 1);
    }

    private static FunctionInstance LunacekBiRastrigin(CocoInstance coco)
    {
        double[] signs = [.. CocoRandom.Normal(coco.N, coco.Seed).Select(normal => normal < 0 ? -1.0 : 1)];
        var cosines = BaseFunctions.RastriginCosines(coco.N).After(coco.Q, IllCondition(coco.N, 100), coco.R);
        var function = SumLandscape.OfWholePoint(BaseFunctions.DoubleSphere(coco.N), cosines)
            .After(Scale(coco.N, i => 2 * signs[i]));
        return Penalised(Shifted([.. signs.Select(sign => 1.25 * sign)], function), weight: 1e4);
    }

    private static FunctionInstance Shifted(double[] optimum, Landscape function) =>
        new(function.After(Shift(optimum)), optimum);

    // The report's f_pen, which is 0 within the box.
    private static FunctionInstance Penalised(FunctionInstance instance, double weight)
    {
        var penalty = BaseFunctions.BoxPenalty(instance.Error.Size, Bound, weight);
        return instance with { Error = SumLandscape.OfWholePoint(instance.Error, penalty) };
    }
}
