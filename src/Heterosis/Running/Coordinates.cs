using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Running;

/// <summary>
/// Maps between a problem's variables and the box that modules search. The box has no fixed variables, takes the
/// logarithm of log-scaled ones, and gives each value of an integer an interval of length 1.
/// </summary>
internal sealed class Coordinates
{
    private readonly (int Index, Variable Variable)[] _free;
    private readonly double[] _fixedValues;

    public Coordinates(Problem problem)
    {
        _free = [.. problem.Variables.Index().Where(entry => !entry.Item.IsFixed)];
        _fixedValues = [.. problem.Variables.Select(variable => variable.Least + 0.0)];
        IsIdentity = problem.Variables.All(
            variable => variable is { IsFixed: false, IsInteger: false, IsLogarithmic: false });

        var variables = _free.Select(entry => entry.Variable).ToList();
        var bounds = variables.ConvertAll(v => Interval(v, (v.Min, v.Max)));
        var starts = variables.ConvertAll(v => Interval(v, v.StartRange ?? (v.Min, v.Max)));
        var integers = variables.Index().Where(entry => entry.Item.IsInteger);
        Box = new(
            [.. bounds.Select(b => b.Low)], [.. bounds.Select(b => b.High)],
            [.. starts.Select(b => b.Low)], [.. starts.Select(b => b.High)])
        {
            PlaceStart = problem.PlaceStart,
            Plateaus = [.. integers.Select(entry => new Box.Plateau(entry.Index, entry.Item.IsLogarithmic))],
        };
    }

    public Box Box { get; }

    /// <summary>Whether a point of the box is a point of the problem as it stands.</summary>
    public bool IsIdentity { get; }

    public int Variables => _fixedValues.Length;

    /// <summary>The problem's point for one of the box. Rounding never takes it past a bound.</summary>
    public void Decode(ReadOnlySpan<double> inBox, Span<double> x)
    {
        if (_free.Length < Variables) _fixedValues.CopyTo(x);
        for (var j = 0; j < _free.Length; j++)
        {
            var (index, variable) = _free[j];
            var value = variable.IsLogarithmic ? Math.Exp(inBox[j]) : inBox[j];
            // Adding 0 turns -0 into 0.
            var rounded = variable.IsInteger ? Math.Round(value) : value;
            x[index] = Math.Clamp(rounded, variable.Least, variable.Greatest) + 0.0;
        }
    }

    public double[] Encode(ReadOnlySpan<double> x)
    {
        var inBox = Simd.Row(_free.Length);
        for (var j = 0; j < _free.Length; j++) inBox[j] = Scaled(_free[j].Variable, x[_free[j].Index]);
        Bounding.Clip(inBox, Box.Lower, Box.Upper);
        return inBox;
    }

    private static double Scaled(Variable variable, double value) => variable.IsLogarithmic ? Math.Log(value) : value;

    private static (double Low, double High) Interval(Variable variable, (double Min, double Max) range)
    {
        var least = Math.Ceiling(range.Min);
        if (variable.IsInteger) range = (least - 0.5, Math.Max(least, Math.Floor(range.Max)) + 0.5);
        return (Scaled(variable, range.Min), Scaled(variable, range.Max));
    }
}
