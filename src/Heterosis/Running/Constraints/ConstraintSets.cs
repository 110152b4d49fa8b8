using Heterosis.Running.Encodings;
using Heterosis.Search;

namespace Heterosis.Running.Constraints;

/// <summary>Describes a problem's constraints to the modules, which know only the box.</summary>
internal static class ConstraintSets
{
    public static ConstraintSet Of(Problem problem, VariableEncoding encoding)
    {
        if (problem.Constraints.Count == 0) return ConstraintSet.None;
        Constraint[] constraints = [.. problem.Constraints];
        var kinds = Array.ConvertAll(
            constraints, one => new ConstraintKind(one.Tolerance, IsCheap: one.IsCheckedFirst, one.IsHard));
        var x = new double[encoding.Variables];
        return new ConstraintSet(kinds, (point, values) =>
        {
            encoding.Decode(point, x);
            EvaluateCheap(constraints, x, values);
        });
    }

    /// <summary>Writes the values of the constraints that are checked first, and NaN for the others.</summary>
    public static void EvaluateCheap(Constraint[] constraints, ReadOnlySpan<double> x, Span<double> values)
    {
        for (var k = 0; k < constraints.Length; k++)
            values[k] = constraints[k].IsCheckedFirst ? constraints[k].ValueOrNaN(x) : double.NaN;
    }
}
