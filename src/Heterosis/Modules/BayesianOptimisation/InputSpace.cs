using Heterosis.Search;

namespace Heterosis.Modules.BayesianOptimisation;

/// <summary>
/// The variables as the models see them: first the reals, then the integers, then the categories. An ordered variable
/// is measured in widths of the starting box, so nothing depends on its origin or unit. A category is the number of its
/// choice.
/// </summary>
internal sealed class InputSpace
{
    /// <summary>
    /// Inputs that come from the box are multiples of this. That removes the rounding errors of the origin, which the
    /// ill-conditioned models would magnify.
    /// </summary>
    public const double Resolution = 1.0 / (1L << 34);

    private const double LeastUnit = 1e-9;

    private readonly Box _box;
    private readonly int[] _coordinates;
    private readonly double[] _units;

    public InputSpace(Box box)
    {
        _box = box;
        _coordinates = [.. box.Reals, .. box.Integers.Select(integer => integer.Coordinate)];
        _units = Array.ConvertAll(_coordinates, j => Math.Max(box.StartWidth[j], LeastUnit * box.Width[j]));
        Reals = box.Reals.Length;
    }

    public int Reals { get; }

    /// <summary>The number of reals and integers.</summary>
    public int Ordered => _coordinates.Length;

    public int Dimension => Ordered + _box.Categories.Length;

    /// <summary>The upper bound of an ordered variable. The lower one is 0.</summary>
    public double Upper(int variable) => _box.Width[_coordinates[variable]] / _units[variable];

    public int Choices(int variable) => _box.Categories[variable - Ordered].Choices;

    /// <summary>The input of an integer's nearest value, or of the one so many levels from it.</summary>
    public double Round(int variable, double input, int levels = 0)
    {
        var integer = _box.Integers[variable - Reals];
        var level = Math.Clamp(integer.LevelAt(PositionOf(variable, input)) + levels, integer.Least, integer.Greatest);
        return InputOf(variable, integer.PositionOf(level));
    }

    public void FromBox(ReadOnlySpan<double> point, Span<double> input)
    {
        for (var v = 0; v < Ordered; v++) input[v] = InputOf(v, point[_coordinates[v]]);
        for (var v = Reals; v < Ordered; v++) input[v] = Round(v, input[v]);
        for (var v = Ordered; v < Dimension; v++) input[v] = _box.Categories[v - Ordered].ChoiceAt(point);
    }

    public void ToBox(ReadOnlySpan<double> input, Span<double> point)
    {
        for (var v = 0; v < Ordered; v++) point[_coordinates[v]] = PositionOf(v, input[v]);
        for (var v = Ordered; v < Dimension; v++) _box.Categories[v - Ordered].Choose(point, (int)input[v]);
    }

    private double InputOf(int variable, double position)
    {
        var input = (position - _box.Lower[_coordinates[variable]]) / _units[variable];
        return Math.Clamp(Math.Round(input / Resolution) * Resolution, 0, Upper(variable));
    }

    private double PositionOf(int variable, double input)
    {
        var j = _coordinates[variable];
        var inside = Math.Min(_box.Lower[j] + input * _units[variable], _box.Upper[j]);
        return input >= Upper(variable) ? _box.Upper[j] : inside;
    }
}
