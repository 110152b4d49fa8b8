using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>
/// The search-space transform between a problem's variables and the continuous box that modules search. Fixed variables
/// have no coordinate in it, and every other has a <see cref="VariableCode"/>.
/// </summary>
internal sealed class VariableEncoding
{
    private readonly Entry[] _free;
    private readonly double[] _fixedValues;

    /// <param name="problem">The problem.</param>
    /// <param name="start">The start that the options give, if any. Otherwise the variables' own count.</param>
    public VariableEncoding(Problem problem, IReadOnlyList<double>? start = null)
    {
        List<Entry> free = [];
        var dimension = 0;
        foreach (var (index, variable) in problem.Variables.Index())
        {
            if (variable.IsFixed) continue;
            var code = VariableCode.Of(variable, start?[index] ?? variable.Start);
            free.Add(new Entry(index, dimension, code));
            dimension += code.Coordinates;
        }

        _free = [.. free];
        _fixedValues = [.. problem.Variables.Select(variable => variable.Least + 0.0)];
        IsIdentity = _free.Length == Variables && _free.All(entry => entry.Code.IsIdentity);
        Box = MakeBox(problem, dimension);
    }

    public Box Box { get; }

    /// <summary>Whether a point of the box is a point of the problem as it stands.</summary>
    public bool IsIdentity { get; }

    public int Variables => _fixedValues.Length;

    /// <summary>The problem's point for one of the box. Rounding never takes it past a bound.</summary>
    public void Decode(ReadOnlySpan<double> inBox, Span<double> x)
    {
        if (_free.Length < Variables) _fixedValues.CopyTo(x);
        foreach (var (index, offset, code) in _free) x[index] = code.Decode(inBox.Slice(offset, code.Coordinates));
    }

    public double[] Encode(ReadOnlySpan<double> x)
    {
        var inBox = Simd.Row(Box.Dimension);
        Encode(x, inBox);
        return inBox;
    }

    public void Encode(ReadOnlySpan<double> x, Span<double> inBox)
    {
        foreach (var (index, offset, code) in _free) code.Encode(x[index], inBox.Slice(offset, code.Coordinates));
        BoundHandling.Clip(inBox, Box.Lower, Box.Upper);
    }

    /// <summary>Writes the real variables of x into a point of the box, and leaves its other coordinates.</summary>
    public void EncodeReals(ReadOnlySpan<double> x, Span<double> inBox)
    {
        foreach (var (index, offset, code) in _free)
        {
            if (code.IsReal) code.Encode(x[index], inBox.Slice(offset, 1));
        }

        BoundHandling.Clip(inBox, Box.Lower, Box.Upper);
    }

    /// <summary>The point in the middle of the part of the box from which searches start.</summary>
    public double[] Middle()
    {
        var x = new double[Variables];
        Decode(Box.StartCentre(), x);
        return x;
    }

    private Box MakeBox(Problem problem, int dimension)
    {
        var lower = new double[dimension];
        var upper = new double[dimension];
        var startLower = new double[dimension];
        var startUpper = new double[dimension];
        List<Box.Plateau> plateaus = [];
        List<IntegerCoordinate> integers = [];
        List<CategoricalCoordinates> categories = [];
        foreach (var (_, offset, code) in _free)
        {
            for (var j = offset; j < offset + code.Coordinates; j++)
            {
                (lower[j], upper[j]) = code.Range;
                (startLower[j], startUpper[j]) = code.StartRange;
            }

            if (code.PlateauAt(offset) is { } plateau) plateaus.Add(plateau);
            if (code.IntegerAt(offset) is { } integer) integers.Add(integer);
            if (code is OneHotCode oneHot) categories.Add(oneHot.CategoryAt(offset));
        }

        return new Box(lower, upper, startLower, startUpper)
        {
            PlaceStart = problem.PlaceStart,
            Plateaus = [.. plateaus],
            Integers = [.. integers],
            Categories = [.. categories],
        };
    }

    /// <summary>A variable that is not fixed: its place in the problem, and its first coordinate in the box.</summary>
    private readonly record struct Entry(int Index, int Offset, VariableCode Code);
}
