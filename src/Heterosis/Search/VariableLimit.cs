using Heterosis.Parameters;

namespace Heterosis.Search;

/// <summary>The size of problem up to which a kind of module makes sense.</summary>
/// <param name="Most">The most coordinates of the box.</param>
/// <param name="Fallback">The module that searches larger boxes in its place, with a note to the user.</param>
internal sealed record VariableLimit(int Most, Alternative<ModuleKind> Fallback);
