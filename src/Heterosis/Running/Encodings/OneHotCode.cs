using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>
/// A categorical variable as one coordinate for each choice, of which the largest wins. No choice lies between others.
/// </summary>
internal sealed class OneHotCode : VariableCode
{
    public OneHotCode(int choices)
    {
        Coordinates = choices;
        Range = (0, 1);
        StartRange = Range;
    }

    public override int Coordinates { get; }

    public override double Decode(ReadOnlySpan<double> coordinates) => CategoryAt(0).ChoiceAt(coordinates);

    public override void Encode(double value, Span<double> coordinates) =>
        CategoryAt(0).Choose(coordinates, (int)value);

    public CategoricalCoordinates CategoryAt(int first) => new(first, Coordinates);
}
