namespace Heterosis.Lab.Statistics;

/// <summary>How one sample fares against another: significantly better, not distinguishable, or worse.</summary>
internal enum Outcome
{
    Win,
    Tie,
    Loss,
}

/// <summary>Wins, ties and losses over a set of problems.</summary>
internal readonly record struct Tally(int Wins, int Ties, int Losses)
{
    public static Tally Of(IEnumerable<Outcome> outcomes)
    {
        var counts = outcomes.CountBy(outcome => outcome).ToDictionary();
        return new Tally(
            counts.GetValueOrDefault(Outcome.Win),
            counts.GetValueOrDefault(Outcome.Tie),
            counts.GetValueOrDefault(Outcome.Loss));
    }

    /// <summary>The outcome for x, where lower is better, by a two-sided test at the level alpha.</summary>
    public static Outcome Judge(PValues p, double alpha) =>
        p.TwoSided < alpha ? (p.Less < p.Greater ? Outcome.Win : Outcome.Loss) : Outcome.Tie;

    public override string ToString() => $"{Wins}/{Ties}/{Losses}";
}
