namespace Heterosis.Suites.Definitions;

/// <summary>The classes by which the papers group their results.</summary>
internal static class FunctionClass
{
    public const string Unimodal = "unimodal";
    public const string Multimodal = "multimodal";
    public const string Hybrid = "hybrid";
    public const string Composition = "composition";
    public const string Separable = "separable";
    public const string PartlySeparable = "partly separable";
    public const string Overlapping = "overlapping";
    public const string NonSeparable = "non-separable";
    public const string Moderate = "moderate";
    public const string IllConditioned = "ill-conditioned";
    public const string WeaklyStructured = "weakly structured";
    public const string InequalityConstrained = "inequality-constrained";
    public const string EqualityConstrained = "equality-constrained";
    public const string Physics = "physics";
    public const string Engineering = "engineering";
    public const string Fitting = "fitting";
}
