using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>
/// A number with open or very wide bounds, as asinh((x - centre) / scale). That is linear near the start and
/// logarithmic far from it, so a search can take fine steps there and still reach a billion times the scale.
/// </summary>
internal sealed class AsinhCode : VariableCode
{
    private const double Reach = 1e9, StartReach = 10;

    private readonly bool _isInteger;
    private readonly double _centre, _scale, _least, _greatest;

    public AsinhCode(Variable variable, double? start)
    {
        _isInteger = variable.IsInteger;
        _centre = start ?? UsualCentre(variable);
        _scale = _centre == 0 ? 1 : Math.Abs(_centre);
        if (_isInteger || variable.IsBounded) _scale = Math.Max(1, _scale);

        var farthest = _isInteger ? 1e15 : 1e150;
        _least = double.IsFinite(variable.Min) ? variable.Least : Math.Max(_centre - Reach * _scale, -farthest);
        _greatest = double.IsFinite(variable.Max) ? variable.Greatest : Math.Min(_centre + Reach * _scale, farthest);
        Range = (Scaled(_least), Scaled(_greatest));

        var (low, high) = variable.StartRange ?? (_centre - StartReach * _scale, _centre + StartReach * _scale);
        StartRange = (Scaled(Math.Max(low, _least)), Scaled(Math.Min(high, _greatest)));
    }

    public override bool IsReal => !_isInteger;

    /// <summary>Bounds that dwarf a start were most likely given only because some were needed.</summary>
    public static bool Suits(Variable variable, double? start)
    {
        if (!variable.IsBounded) return true;
        if (start is not { } value || variable.IsLogarithmic) return false;
        return variable.Max - variable.Min >= 1e6 * Math.Max(1, Math.Abs(value) / 100);
    }

    public override double Decode(ReadOnlySpan<double> coordinates)
    {
        // A bound must be reached exactly, which rounding in sinh could prevent.
        if (coordinates[0] <= Range.Low) return _least + 0.0;
        if (coordinates[0] >= Range.High) return _greatest + 0.0;
        var value = Unscaled(coordinates[0]);
        return Math.Clamp(_isInteger ? Math.Round(value) : value, _least, _greatest) + 0.0;
    }

    public override void Encode(double value, Span<double> coordinates) => coordinates[0] = Scaled(value);

    public override IntegerCoordinate? IntegerAt(int coordinate) =>
        _isInteger ? new IntegerCoordinate(coordinate, _least, _greatest, Unscaled, Scaled) : null;

    private static double UsualCentre(Variable variable)
    {
        if (variable.StartRange is not var (low, high))
            return double.IsFinite(variable.Min) ? variable.Least : variable.Greatest;
        return variable.IsInteger ? Math.Round((low + high) / 2) : (low + high) / 2;
    }

    private double Scaled(double value) => Math.Asinh((value - _centre) / _scale);

    private double Unscaled(double coordinate) => _centre + _scale * Math.Sinh(coordinate);
}
