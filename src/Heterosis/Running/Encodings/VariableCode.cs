using Heterosis.Search;

namespace Heterosis.Running.Encodings;

/// <summary>The map between one variable and its coordinates in the box that modules search.</summary>
internal abstract class VariableCode
{
    public virtual int Coordinates => 1;

    /// <summary>The bounds of each of its coordinates.</summary>
    public (double Low, double High) Range { get; protected init; }

    /// <summary>The part of the range from which random starting points are drawn.</summary>
    public (double Low, double High) StartRange { get; protected init; }

    public virtual bool IsIdentity => false;

    /// <summary>Whether the variable can take any value between its bounds.</summary>
    public virtual bool IsReal => false;

    public static VariableCode Of(Variable variable, double? start)
    {
        if (variable.Choices.Count > 0) return new OneHotCode(variable.Choices.Count);
        if (variable.IsListed) return new OrdinalCode(variable);
        return AsinhCode.Suits(variable, start) ? new AsinhCode(variable, start) : new IntervalCode(variable);
    }

    public abstract double Decode(ReadOnlySpan<double> coordinates);

    public abstract void Encode(double value, Span<double> coordinates);

    /// <summary>How the coordinate is rounded to whole numbers, if it is.</summary>
    public virtual Box.Plateau? PlateauAt(int coordinate) => null;

    /// <summary>The levels of the coordinate, if the variable is an integer, stepped or listed.</summary>
    public virtual IntegerCoordinate? IntegerAt(int coordinate) => null;
}
