using System.Diagnostics;
using Heterosis.Numerics;
using Heterosis.Search;

namespace Heterosis.Modules.EvolutionStrategies;

/// <summary>
/// The probabilities of each categorical variable's choices, as CatCMA learns them (Hamano and others, GECCO 2024): by
/// a natural gradient step, whose length grows while successive gradients agree.
/// </summary>
internal sealed class CategoricalDistribution
{
    // The length stays as it is when the accumulated gradient's squared norm is this multiple of that of pure noise.
    private const double SignalToNoise = 1.5;

    private readonly CategoricalCoordinates[] _categories;
    private readonly double _alpha, _maxStepLength;

    // These have an element for each choice, at its coordinate in the box.
    private readonly double[] _probabilities, _gradient, _accumulated;

    // The choices of each sample, one sample after another.
    private readonly int[] _choices;
    private double _stepLength = 1, _noiseLevel;

    /// <param name="box">The box with the categories.</param>
    /// <param name="lambda">The most samples in a generation.</param>
    /// <param name="alpha">The least chance that a sample leaves a variable's likeliest choice.</param>
    public CategoricalDistribution(Box box, int lambda, double alpha)
    {
        Debug.Assert(box.Categories.All(category => category.Choices > 1) && alpha is > 0 and < 0.5);
        _categories = box.Categories;
        _alpha = alpha;
        _maxStepLength = Math.Sqrt(_categories.Sum(category => category.Choices - 1));
        _probabilities = Simd.Row(box.Dimension);
        _gradient = Simd.Row(box.Dimension);
        _accumulated = Simd.Row(box.Dimension);
        _choices = new int[lambda * _categories.Length];
        foreach (var category in _categories) ProbabilitiesOf(category).Fill(1.0 / category.Choices);
    }

    public Span<double> ProbabilitiesOf(CategoricalCoordinates category) =>
        _probabilities.AsSpan(category.First, category.Choices);

    /// <summary>Spreads a share of the probability evenly, and gives the rest to the choices of a point.</summary>
    public void Favour(ReadOnlySpan<double> point, double evenShare)
    {
        foreach (var category in _categories)
        {
            var probabilities = ProbabilitiesOf(category);
            probabilities.Fill(evenShare / category.Choices);
            probabilities[category.ChoiceAt(point)] += 1 - evenShare;
            ApplyMargin(probabilities);
        }
    }

    /// <summary>Draws the choices of one sample, and writes them into its point.</summary>
    public void Sample(int sample, Span<double> point, RandomStream random)
    {
        for (var k = 0; k < _categories.Length; k++)
        {
            var probabilities = ProbabilitiesOf(_categories[k]);
            var choice = 0;
            var rest = random.Uniform() - probabilities[0];
            while (rest >= 0 && choice < probabilities.Length - 1)
            {
                choice++;
                rest -= probabilities[choice];
            }

            _choices[sample * _categories.Length + k] = choice;
            _categories[k].Choose(point, choice);
        }
    }

    /// <summary>Moves the probabilities towards the choices of a ranked generation's parents.</summary>
    public void Update(Generation generation)
    {
        var norm = ComputeGradient(generation);
        if (norm < 1e-12) return;

        var beta = _stepLength / _maxStepLength;
        var weight = Math.Sqrt(beta * (2 - beta));
        foreach (var category in _categories)
        {
            for (var j = category.First; j < category.First + category.Choices; j++)
            {
                var direction = _gradient[j] / norm;
                _accumulated[j] = (1 - beta) * _accumulated[j] + weight * direction / Math.Sqrt(_probabilities[j]);
                _probabilities[j] += _stepLength * direction;
            }

            ApplyMargin(ProbabilitiesOf(category));
        }

        _noiseLevel = (1 - beta) * (1 - beta) * _noiseLevel + weight * weight;
        var excess = Blas1.Dot(_accumulated, _accumulated) / SignalToNoise - _noiseLevel;
        _stepLength = Math.Min(_stepLength * Math.Exp(beta * excess), _maxStepLength);
    }

    // The natural gradient is the parents' weighted frequencies less the probabilities. It returns its Fisher norm.
    private double ComputeGradient(Generation generation)
    {
        Blas1.Axpby(_gradient, 0, -1, _probabilities);
        for (var rank = 0; rank < generation.Parameters.Mu; rank++)
        {
            var choices = _choices.AsSpan(generation.Order[rank] * _categories.Length);
            for (var k = 0; k < _categories.Length; k++)
                _gradient[_categories[k].First + choices[k]] += generation.Parameters.Weights[rank];
        }

        var sum = 0.0;
        foreach (var (first, choices) in _categories)
        {
            for (var j = first; j < first + choices; j++) sum += _gradient[j] * _gradient[j] / _probabilities[j];
        }

        return Math.Sqrt(sum);
    }

    // Raises each probability to a floor, and shrinks the parts above the floor until the sum is 1 again.
    private void ApplyMargin(Span<double> probabilities)
    {
        var floor = _alpha / (probabilities.Length - 1);
        var aboveFloor = 0.0;
        foreach (var probability in probabilities) aboveFloor += Math.Max(0, probability - floor);
        var factor = (1 - floor * probabilities.Length) / aboveFloor;
        foreach (ref var probability in probabilities) probability = floor + factor * Math.Max(0, probability - floor);
    }
}
