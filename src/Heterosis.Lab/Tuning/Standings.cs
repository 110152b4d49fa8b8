using Heterosis.Lab.Statistics;

namespace Heterosis.Lab.Tuning;

/// <summary>A candidate's place among all that were raced, from 0 for the best to 1, and its number of results.</summary>
internal readonly record struct Standing(Candidate Candidate, double Place, int Results);

/// <summary>Puts all candidates in one order, though they ran on different pairs and against different rivals.</summary>
internal static class Standings
{
    private const int Rounds = 8;

    /// <summary>
    /// On each pair the participants' places are dealt out again in the order of their costs, so the last of a strong
    /// field still gets a good one. A candidate's new place comes from the mean of those that it was dealt.
    /// </summary>
    /// <returns>The best first.</returns>
    public static Standing[] Of(IReadOnlyList<Candidate> candidates, Ledger ledger)
    {
        var rejected = candidates.Select(ledger.IsRejected).ToArray();
        var results = candidates.Select(candidate => ledger.PairsOf(candidate).Count()).ToArray();
        var fields = candidates.Index().Where(one => !rejected[one.Index])
            .SelectMany(one => ledger.PairsOf(one.Item).Select(pair => (pair, one.Index, Cost: ledger.Cost(one.Item, pair))))
            .GroupBy(result => result.pair)
            .Select(field => (Members: field.Select(one => one.Index).ToArray(), Ranks.Of(field.Select(one => one.Cost)).Values))
            .ToList();

        var places = new double[candidates.Count];
        for (var round = 0; round < Rounds; round++)
        {
            var dealt = new double[places.Length];
            foreach (var (members, ranks) in fields)
            {
                var held = Array.ConvertAll(members, member => places[member]);
                Array.Sort(held);
                for (var k = 0; k < members.Length; k++)
                {
                    var place = round == 0 ? (ranks[k] - 0.5) / members.Length : Summary.Quantile(held, (ranks[k] - 1) / Math.Max(1, members.Length - 1));
                    dealt[members[k]] += place / results[members[k]];
                }
            }

            var order = Ranks.Of(dealt.Select((mean, k) => rejected[k] || results[k] == 0 ? 2 : mean)).Values;
            places = Array.ConvertAll(order, rank => (rank - 0.5) / order.Length);
        }

        return [.. candidates.Select((one, k) => new Standing(one, places[k], results[k])).OrderBy(one => one.Place)];
    }
}
