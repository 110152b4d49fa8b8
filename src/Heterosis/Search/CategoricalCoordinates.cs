namespace Heterosis.Search;

/// <summary>The coordinates of a categorical variable: one for each choice, of which the largest wins.</summary>
/// <param name="First">The place in the box of the first choice's coordinate.</param>
/// <param name="Choices">The number of choices.</param>
internal readonly record struct CategoricalCoordinates(int First, int Choices)
{
    public int ChoiceAt(ReadOnlySpan<double> point)
    {
        var largest = 0;
        for (var k = 1; k < Choices; k++)
        {
            if (point[First + k] > point[First + largest]) largest = k;
        }

        return largest;
    }

    /// <summary>Gives a choice a modest lead, so that a search from this point can still reach the others.</summary>
    public void Choose(Span<double> point, int choice)
    {
        point.Slice(First, Choices).Fill(0.4);
        point[First + choice] = 0.6;
    }
}
