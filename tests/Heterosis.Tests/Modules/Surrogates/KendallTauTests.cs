using Heterosis.Modules.Surrogates;

namespace Heterosis.Tests.Modules.Surrogates;

public sealed class KendallTauTests
{
    // Of the ten pairs, two agree and six disagree. The first list has two ties, and the second has one.
    [Fact]
    public void Ties_leave_the_divisor() =>
        Assert.Equal(-4 / Math.Sqrt(8 * 9), KendallTau.Of([12, 2, 1, 12, 2], [1, 4, 7, 1, 0]), 1e-15);

    [Fact]
    public void The_same_order_gives_1() => Assert.Equal(1, KendallTau.Of([1, 3, 2], [-1e308, 1e308, 0]));

    [Fact]
    public void A_constant_list_gives_0() => Assert.Equal(0, KendallTau.Of([1, 3, 2], [5, 5, 5]));
}
