namespace Heterosis.Search;

/// <summary>What a module may know of one constraint.</summary>
/// <param name="Tolerance">How far from 0 an equality's value may be, or null for an inequality.</param>
/// <param name="IsCheap">Whether it needs only the variables, and so is known without an evaluation.</param>
/// <param name="IsHard">Whether the objective is never called where it is broken. Such a one is also cheap.</param>
internal readonly record struct ConstraintKind(double? Tolerance, bool IsCheap, bool IsHard)
{
    public bool IsEquality => Tolerance is not null;

    /// <summary>By how much a signed value breaks the constraint. It is negative where there is slack.</summary>
    public double Excess(double value) => Tolerance is { } tolerance ? Math.Abs(value) - tolerance : value;
}
