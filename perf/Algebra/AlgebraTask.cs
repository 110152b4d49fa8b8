namespace Heterosis.Perf.Algebra;

/// <summary>One problem of dense algebra, and the ways to solve it.</summary>
/// <param name="Name">What is computed.</param>
/// <param name="Size">The matrix's size, in words.</param>
/// <param name="Ours">Solves it with Heterosis's own code.</param>
/// <param name="MatFlat">Solves it with MatFlat.</param>
/// <param name="NumFlat">Solves it with NumFlat.</param>
/// <param name="Tensors">Solves it by a textbook's loop over the kernels of System.Numerics.Tensors.</param>
/// <remarks>Each copies its input, and returns one number of the result, by which they are checked to agree.</remarks>
internal sealed record AlgebraTask(
    string Name, string Size, Func<double> Ours, Func<double>? MatFlat, Func<double> NumFlat,
    Func<double>? Tensors = null);
