using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>
/// A bounded number as itself, or as its logarithm. Each value of an integer gets an interval of length 1.
/// </summary>
internal sealed class IntervalCode : VariableCode
{
    private readonly bool _isInteger, _isLogarithmic;
    private readonly double _least, _greatest;

    public IntervalCode(Variable variable)
    {
        _isInteger = variable.IsInteger;
        _isLogarithmic = variable.IsLogarithmic;
        _least = variable.Least;
        _greatest = variable.Greatest;
        Range = Interval((variable.Min, variable.Max));
        StartRange = variable.StartRange is { } range ? Interval(range) : Range;
    }

    public override bool IsIdentity => !_isInteger && !_isLogarithmic;

    public override bool IsReal => !_isInteger;

    public override double Decode(ReadOnlySpan<double> coordinates)
    {
        var value = Unscaled(coordinates[0]);
        var rounded = _isInteger ? Math.Round(value) : value;

        // Adding 0 turns -0 into 0.
        return Math.Clamp(rounded, _least, _greatest) + 0.0;
    }

    public override void Encode(double value, Span<double> coordinates) => coordinates[0] = Scaled(value);

    public override Box.Plateau? PlateauAt(int coordinate) =>
        _isInteger ? new Box.Plateau(coordinate, _isLogarithmic) : null;

    public override IntegerCoordinate? IntegerAt(int coordinate) =>
        _isInteger ? new IntegerCoordinate(coordinate, _least, _greatest, Unscaled, Scaled) : null;

    private double Unscaled(double coordinate) => _isLogarithmic ? Math.Exp(coordinate) : coordinate;

    private double Scaled(double value) => _isLogarithmic ? Math.Log(value) : value;

    private (double Low, double High) Interval((double Min, double Max) range)
    {
        if (!_isInteger) return (Scaled(range.Min), Scaled(range.Max));
        var least = Math.Ceiling(range.Min);
        var greatest = Math.Max(least, Math.Floor(range.Max));
        return (Scaled(least - 0.5), Scaled(greatest + 0.5));
    }
}
