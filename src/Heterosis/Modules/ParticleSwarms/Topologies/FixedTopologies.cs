namespace Heterosis.Modules.ParticleSwarms.Topologies;

internal sealed class FullyConnected(Swarm swarm) : Topology(swarm)
{
    public override void FindBest(Span<int> best) => best.Fill(Swarm.Guides.Leader);

    protected override void List(int particle) => AddAll();
}

internal sealed class Ring(Swarm swarm) : Topology(swarm)
{
    protected override void List(int particle) => AddBothSides(1);
}

internal sealed class Wheel(Swarm swarm) : Topology(swarm)
{
    protected override void List(int particle)
    {
        if (particle == 0) AddAll();
        else Add(0);
    }
}

internal sealed class VonNeumann(Swarm swarm) : Topology(swarm)
{
    protected override void List(int particle)
    {
        AddBothSides(1);
        AddBothSides((int)Math.Round(Math.Sqrt(Size)));
    }
}

/// <summary>Each particle has a one-way link to one other.</summary>
internal sealed class RandomEdge(Swarm swarm) : Topology(swarm)
{
    private readonly int[] _other = new int[swarm.Population.Capacity];

    protected override void List(int particle) => Add(_other[particle]);

    protected override void Resize(int before)
    {
        for (var i = 0; i < Size; i++) _other[i] = (i + 1 + Swarm.Random.Below(Size - 1)) % Size;
    }
}
