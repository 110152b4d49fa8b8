using Heterosis.Numerics;

namespace Heterosis.Lab.Tuning;

/// <summary>
/// Predicts a configuration's score with extremely randomised trees (Geurts, Ernst and Wehenkel 2006), which take
/// categories and inactive factors as they are.
/// </summary>
internal sealed class Forest
{
    /// <summary>The feature of an inactive factor. The others are from 0.</summary>
    public const double Inactive = -1;

    private readonly Example[] _examples;
    private readonly bool[] _isCategory;
    private readonly RandomStream _random;
    private readonly Node[] _trees;

    public Forest(Example[] examples, bool[] isCategory, RandomStream random)
    {
        (_examples, _isCategory, _random) = ([.. examples], isCategory, random);
        _trees = [.. Enumerable.Range(0, (int)Knob.Of("TREES", 24)).Select(_ => Grow(_examples))];
    }

    /// <summary>The mean of the trees' predictions, and their standard deviation.</summary>
    public (double Mean, double Deviation) Predict(double[] features)
    {
        var (sum, squares) = (0.0, 0.0);
        foreach (var tree in _trees)
        {
            var node = tree;
            while (node.Left is not null) node = node.Split.GoesLeft(features) ? node.Left : node.Right!;
            (sum, squares) = (sum + node.Mean, squares + node.Mean * node.Mean);
        }

        var mean = sum / _trees.Length;
        return (mean, Math.Sqrt(Math.Max(0, squares / _trees.Length - mean * mean)));
    }

    private Node Grow(Span<Example> examples)
    {
        var (weight, sum) = (0.0, 0.0);
        foreach (var example in examples) (weight, sum) = (weight + example.Weight, sum + example.Weight * example.Score);

        var (best, bestGain) = (default(Split), 0.0);
        var tries = examples.Length < Knob.Of("LEAF", 4) ? 0 : (int)Knob.Of("TRIES", 12);
        for (var attempt = 0; attempt < tries; attempt++)
        {
            var split = Draw(examples);
            var (leftWeight, leftSum, count) = (0.0, 0.0, 0);
            foreach (var example in examples)
            {
                if (split.GoesLeft(example.Features))
                    (leftWeight, leftSum, count) = (leftWeight + example.Weight, leftSum + example.Weight * example.Score, count + 1);
            }

            if (count == 0 || count == examples.Length) continue;
            var gain = Math.Pow(leftSum - leftWeight * sum / weight, 2) / (leftWeight * (weight - leftWeight));
            if (gain > bestGain) (best, bestGain) = (split, gain);
        }

        if (bestGain == 0) return new(sum / weight, best, null, null);
        var left = 0;
        for (var k = 0; k < examples.Length; k++)
        {
            if (!best.GoesLeft(examples[k].Features)) continue;
            (examples[k], examples[left]) = (examples[left], examples[k]);
            left++;
        }

        return new(sum / weight, best, Grow(examples[..left]), Grow(examples[left..]));
    }

    // The factor is one that is active in some example here, since in a large space most are in none.
    private Split Draw(Span<Example> examples)
    {
        var (one, other) = (examples[_random.Below(examples.Length)], examples[_random.Below(examples.Length)]);
        if (one.Active.Length == 0) return default;
        var factor = one.Active[_random.Below(one.Active.Length)];
        var (own, others) = (one.Features[factor], other.Features[factor]);
        return _isCategory[factor] ? new(factor, own, own) : new(factor, Inactive, _random.Uniform(own, others));
    }

    /// <summary>A configuration's features, with its score and the weight that this deserves.</summary>
    internal sealed record Example(double[] Features, double Score, double Weight)
    {
        public int[] Active { get; } = [.. Enumerable.Range(0, Features.Length).Where(k => Features[k] != Inactive)];
    }

    private readonly record struct Split(int Factor, double From, double To)
    {
        public bool GoesLeft(double[] features) => features[Factor] >= From && features[Factor] <= To;
    }

    private sealed record Node(double Mean, Split Split, Node? Left, Node? Right);
}
