namespace Heterosis.Modules.Populations;

/// <summary>Decides which moves act on each member. This one gives every member the first.</summary>
internal class Execution(IReadOnlyList<IMove> moves)
{
    /// <summary>The most moves that one member gets in a generation.</summary>
    public virtual int Rounds => 1;

    /// <summary>The moves that take part at present.</summary>
    protected IMove[] Moves { get; set; } = [.. moves];

    public virtual void BeginGeneration()
    {
        foreach (var move in Moves) move.BeginGeneration();
    }

    /// <summary>The member's move in this round, or null if it sits the round out.</summary>
    public virtual IMove? Choose(int member, int round) => Moves[0];

    public virtual void EndGeneration()
    {
        foreach (var move in Moves) move.EndGeneration();
    }
}
