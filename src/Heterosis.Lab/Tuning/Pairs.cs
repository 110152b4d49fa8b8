using Heterosis.Numerics;

namespace Heterosis.Lab.Tuning;

/// <summary>The stream of instances with their seeds: one pass through the list after another.</summary>
internal sealed class Pairs(Rules rules, RandomStream random)
{
    private readonly List<Pair> _drawn = [];

    /// <summary>Where the seed makes no difference, there is only one pass.</summary>
    public int Count { get; } = rules.Deterministic ? rules.Instances : int.MaxValue;

    public Pair this[int number]
    {
        get
        {
            while (number >= _drawn.Count)
            {
                var pass = InBlocks([.. Enumerable.Range(0, rules.Instances)]);
                _drawn.AddRange(pass.Select(instance => new Pair(instance, 1 + random.Below(int.MaxValue))));
            }

            return _drawn[number];
        }
    }

    /// <summary>The numbers with their blocks in a random order, unless the rules keep the list's.</summary>
    public IEnumerable<int> InBlocks(int[] numbers)
    {
        if (!rules.SampleInstances) return numbers;
        var blocks = numbers.GroupBy(number => number / rules.BlockSize).ToList();
        var order = new int[blocks.Count];
        random.Permute(order);
        return order.SelectMany(block => blocks[block]);
    }
}
