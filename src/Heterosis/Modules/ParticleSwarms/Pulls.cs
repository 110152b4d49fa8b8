using Heterosis.Modules.Populations;
using Heterosis.Numerics;
using Heterosis.Parameters;

namespace Heterosis.Modules.ParticleSwarms;

/// <summary>The vectors q - x from a particle to its informants: perturbed, and in the basis in use.</summary>
internal sealed class Pulls(Settings settings, Swarm swarm, EigenBasis? basis)
{
    private readonly InformedPerturbation? _perturbation = settings.Get(InformedPerturbation.Choice)(settings, swarm);

    public Swarm Swarm => swarm;

    public void Write(Span<double> pull, int particle, int informant)
    {
        Rows.Subtract(pull, swarm.Guides[informant], swarm.Population.Positions[particle]);
        _perturbation?.AddTo(pull, particle, informant);
        basis?.Enter(pull);
    }
}
