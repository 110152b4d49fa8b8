using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>A number in steps or from a list as its place among its levels, each with an interval of 1.</summary>
internal sealed class OrdinalCode : VariableCode
{
    private readonly Variable _variable;
    private readonly double _lastPlace;

    public OrdinalCode(Variable variable)
    {
        _variable = variable;
        _lastPlace = variable.Levels - 1;
        Range = Interval((variable.Min, variable.Max));
        StartRange = variable.StartRange is { } range ? Interval(range) : Range;
    }

    public override double Decode(ReadOnlySpan<double> coordinates) =>
        _variable.LevelAt(Math.Clamp(Math.Round(coordinates[0]), 0, _lastPlace));

    public override void Encode(double value, Span<double> coordinates) => coordinates[0] = _variable.PlaceOf(value);

    public override Box.Plateau? PlateauAt(int coordinate) => new Box.Plateau(coordinate, Logarithmic: false);

    public override IntegerCoordinate? IntegerAt(int coordinate) =>
        new(coordinate, Least: 0, _lastPlace, position => position, level => level);

    private (double Low, double High) Interval((double Min, double Max) range) =>
        (_variable.PlaceOf(range.Min) - 0.5, _variable.PlaceOf(range.Max) + 0.5);
}
