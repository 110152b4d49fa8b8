namespace Heterosis.Suites.Tests;

public class ProblemIdParserTests
{
    [Theory]
    [InlineData("cec2014/7", "cec2014/7")]
    [InlineData(" CEC2014/F07@3 ", "cec2014/7@3")]
    [InlineData("classic-rotated/12-13", "classic-rotated/12 classic-rotated/13")]
    [InlineData("classic/1-2@0-1", "classic/1@0 classic/1@1 classic/2@0 classic/2@1")]
    [InlineData("metafor/2, classic/1,metafor/1-2,", "metafor/2 classic/1 metafor/1")]
    public void Lists_expand_in_order_without_repeats(string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', ProblemIdParser.ParseList(text)));

    [Theory]
    [InlineData("classic", 13)]
    [InlineData("classic-rotated", 13)]
    [InlineData("cec2005", 25)]
    [InlineData("cec2013", 28)]
    [InlineData("cec2014", 30)]
    [InlineData("soco2010", 19)]
    [InlineData("lsgo2013", 15)]
    [InlineData("metafor", 50)]
    [InlineData("applications", 32)]
    [InlineData("cec2014@1-5", 150)]
    [InlineData("bbob/1-24@1-3", 72)]
    [InlineData("cec2006", 24)]
    public void A_suite_stands_for_all_its_functions(string text, int count) =>
        Assert.Equal(count, ProblemIdParser.ParseList(text).Count);

    [Theory]
    [InlineData("cec2041/1", "Did you mean 'cec2014'?")]
    [InlineData("cutest/1", "Choose from: classic, classic-rotated")]
    [InlineData("cec2014/31", "cec2014 has functions 1 to 30")]
    [InlineData("cec2014/0-3", "no problem cec2014/0")]
    [InlineData("cec2014/9-3", "9-3 runs backwards")]
    [InlineData("cec2014/1@", "Write SUITE/N or SUITE/N@K")]
    [InlineData("cec2014/1,2", "'2' is not a benchmark problem")]
    [InlineData("cec2014/1@99999999999", "is not a benchmark problem")]
    [InlineData("cec2014@1-999999999", "more than 1,000,000 problems")]
    [InlineData(" , ", "No problem is named")]
    [InlineData("classic", "names 13 problems. Name one, such as classic/1.")]
    public void A_bad_name_says_what_is_wrong(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => ProblemIdParser.Parse(text)).Message);

    [Theory]
    [InlineData("cec2014/1-30@2", true)]
    [InlineData("metafor", true)]
    [InlineData("clasic", true)]
    [InlineData("cec2014/x", true)]
    [InlineData("bbob/3", true)]
    [InlineData("cutest/3", true)]
    [InlineData("spring.toml", false)]
    [InlineData("classic/spring.toml", false)]
    [InlineData("./classic/1", false)]
    [InlineData("problems/spring", false)]
    [InlineData("/data/1", false)]
    [InlineData("spring", false)]
    [InlineData("", false)]
    public void Names_are_told_from_files(string text, bool expected) =>
        Assert.Equal(expected, ProblemIdParser.LooksLikeName(text));

    [Theory]
    [InlineData("cec2014/3", "unimodal")]
    [InlineData("cec2014/4@2", "multimodal")]
    [InlineData("cec2014/22", "hybrid")]
    [InlineData("cec2013/21", "composition")]
    [InlineData("lsgo2013/12", "overlapping")]
    [InlineData("cec2014/31", null)]
    [InlineData("cec2014/1-2", null)]
    [InlineData("spring.toml", null)]
    public void A_name_gives_its_class(string name, string? expected) =>
        Assert.Equal(expected, SuiteCatalogue.ClassOf(name));

    [Fact]
    public void The_catalogue_lists_every_function_under_a_name_that_reads_back()
    {
        var byName = SuiteCatalogue.Problems.ToDictionary(info => info.Name);

        Assert.Equal(273, byName.Count);
        Assert.All(byName, entry => Assert.Equal(entry.Value.Id, ProblemIdParser.Parse(entry.Key)));
        Assert.Equal("2, 10, 30, 50", byName["cec2005/3"].Dimensions);
        Assert.Equal("2 to 100", byName["cec2005/6"].Dimensions);
        Assert.Equal("4 or more", byName["soco2010/12"].Dimensions);
        Assert.Equal("6 to 100", byName["applications/1"].Dimensions);
        Assert.Equal("13", byName["cec2006/1"].Dimensions);
        Assert.Equal("[-3, 1]", byName["cec2005/13"].Bounds.ToString());
    }
}
