namespace Heterosis.Perf.Quality;

/// <summary>How well one run did.</summary>
/// <param name="Algorithm">The recipe or the peer.</param>
/// <param name="Function">The function's number in its suite.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="Budget">The run's budget.</param>
/// <param name="Share">The share of its targets that it reached, from 0 to 1.</param>
internal sealed record RunScore(string Algorithm, int Function, int Dimension, RunBudget Budget, double Share);
