namespace Heterosis.Lab.Tuning;

/// <summary>An experiment as it is sent to a cluster: without its inactive values, which may be most.</summary>
internal sealed record ExperimentOrder(Experiment Bare, int Factors, Dictionary<int, double> Active)
{
    public static ExperimentOrder Of(Experiment experiment) => new(
        experiment with { Candidate = experiment.Candidate with { Values = [] } },
        experiment.Candidate.Values.Length,
        experiment.Candidate.Values.Index().Where(one => !double.IsNaN(one.Item)).ToDictionary());

    public Experiment Unfold()
    {
        double[] values = [.. Enumerable.Range(0, Factors).Select(k => Active.GetValueOrDefault(k, double.NaN))];
        return Bare with { Candidate = Bare.Candidate with { Values = values } };
    }
}
