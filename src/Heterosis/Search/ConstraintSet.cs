namespace Heterosis.Search;

/// <summary>
/// The problem's constraints, for a module that models them. An inequality holds where its signed value is at most 0,
/// and an equality where its value is within its tolerance of 0. Values are in the user's units.
/// </summary>
/// <param name="kinds">What is known of each constraint.</param>
/// <param name="evaluateCheap">See <see cref="EvaluateCheap"/>.</param>
internal sealed class ConstraintSet(ConstraintKind[] kinds, Action<ReadOnlySpan<double>, Span<double>> evaluateCheap)
{
    public static ConstraintSet None { get; } = new([], (_, _) => { });

    public int Count => kinds.Length;

    public bool HasEqualities { get; } = kinds.Any(kind => kind.IsEquality);

    public bool HasCheap { get; } = kinds.Any(kind => kind.IsCheap);

    public bool HasHard { get; } = kinds.Any(kind => kind.IsHard);

    public ConstraintKind this[int k] => kinds[k];

    /// <summary>
    /// Writes the values of the cheap constraints at a point within the box, and NaN for the others and for those that
    /// have no value there. It costs no evaluation.
    /// </summary>
    public void EvaluateCheap(ReadOnlySpan<double> point, Span<double> values) => evaluateCheap(point, values);

    /// <summary>The same constraints, for the points that a map takes into this box.</summary>
    public ConstraintSet Through(Func<ReadOnlySpan<double>, double[]> map) =>
        new(kinds, (point, values) => evaluateCheap(map(point), values));

    /// <summary>Whether a point with these values would be refused without an evaluation.</summary>
    public bool BreaksHard(ReadOnlySpan<double> values)
    {
        for (var k = 0; k < kinds.Length; k++)
        {
            if (kinds[k].IsHard && (double.IsNaN(values[k]) || kinds[k].Excess(values[k]) > 0)) return true;
        }

        return false;
    }
}
