using Heterosis.Text;

namespace Heterosis.Suites.Primitives;

/// <summary>The range of a variable, both ends included.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    /// <summary>[-radius, radius]</summary>
    public static Interval Within(double radius) => new(-radius, radius);

    /// <summary>The same range for several variables.</summary>
    public static IEnumerable<Interval> Repeat(double min, double max, int count) =>
        Enumerable.Repeat(new Interval(min, max), count);

    /// <summary>This share of the interval, about its middle.</summary>
    public Interval Inner(double share)
    {
        double middle = (Min + Max) / 2, radius = share * (Max - Min) / 2;
        return new Interval(middle - radius, middle + radius);
    }

    public override string ToString() => $"[{Numbers.Write(Min)}, {Numbers.Write(Max)}]";
}
