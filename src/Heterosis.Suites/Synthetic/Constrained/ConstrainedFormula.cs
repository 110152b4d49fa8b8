namespace Heterosis.Suites.Synthetic.Constrained;

/// <summary>Returns the value at x, and fills in the equalities h(x) = 0 and the inequalities g(x) ≤ 0.</summary>
internal delegate double ConstrainedFormula(ReadOnlySpan<double> x, Span<double> h, Span<double> g);
