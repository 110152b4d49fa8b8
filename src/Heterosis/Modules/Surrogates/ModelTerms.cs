namespace Heterosis.Modules.Surrogates;

/// <summary>The terms of a polynomial model. Each kind includes those before it.</summary>
internal enum ModelTerms
{
    /// <summary>A constant and the coordinates: n + 1 coefficients.</summary>
    Linear,

    /// <summary>The squares too: 2 n + 1 coefficients.</summary>
    Diagonal,

    /// <summary>The products of two coordinates too: (n + 1) (n + 2) / 2 coefficients.</summary>
    Full,
}
