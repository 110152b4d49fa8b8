using System.Globalization;

namespace Heterosis.Suites.Tests.Synthetic.Constrained;

/// <summary>What pagmo, a separate implementation, says of one problem of CEC 2006.</summary>
/// <param name="Equalities">The number of equalities, which come before the inequalities.</param>
/// <param name="Lower">The lower bounds.</param>
/// <param name="Upper">The upper bounds.</param>
/// <param name="Points">The best known point and then random ones, each with its value and its constraints.</param>
internal sealed record PagmoReference(
    int Equalities, double[] Lower, double[] Upper, (double[] X, double[] Outputs)[] Points)
{
    public const int RandomPoints = 200;

    private const string Program = """
        #include <cstdio>
        #include <cstdlib>
        #include <pagmo/problems/cec2006.hpp>

        static void print(const pagmo::vector_double &numbers) {
            for (double number : numbers) std::printf("%.17g ", number);
            std::puts("");
        }

        int main(int, char **arguments) {
            srand48(1);
            for (unsigned number = 1; number <= 24; number++) {
                pagmo::cec2006 problem(number);
                auto [lower, upper] = problem.get_bounds();
                std::printf("%zu\n", problem.get_nec());
                print(lower);
                print(upper);
                auto x = problem.best_known();
                for (int point = 0; point <= std::atoi(arguments[1]); point++) {
                    print(x);
                    print(problem.fitness(x));
                    for (size_t i = 0; i < x.size(); i++) x[i] = lower[i] + drand48() * (upper[i] - lower[i]);
                }
            }
        }
        """;

    private static readonly Lazy<PagmoReference[]> All = new(CompileAndRun);

    /// <summary>The reference for gN. The test is skipped where pagmo or a compiler is missing.</summary>
    public static PagmoReference Of(int number)
    {
        Needs.Program("c++");
        Needs.That(File.Exists("/usr/include/pagmo/pagmo.hpp"), "the package libpagmo-dev");
        return All.Value[number - 1];
    }

    private static PagmoReference[] CompileAndRun()
    {
        using var scratch = new Scratch();
        var program = scratch.PathOf("reference");
        Run("c++", "-std=c++17", "-o", program, scratch.Write("reference.cpp", Program), "-lpagmo");
        var lines = Run(program, $"{RandomPoints}").TrimEnd().Split('\n').Select(Numbers);
        return [.. lines.Chunk(3 + 2 * (1 + RandomPoints)).Select(Read)];
    }

    private static PagmoReference Read(double[][] lines) =>
        new((int)lines[0][0], lines[1], lines[2], [.. lines[3..].Chunk(2).Select(pair => (pair[0], pair[1]))]);

    private static double[] Numbers(string line) =>
        [.. line.TrimEnd().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private static string Run(params string[] command)
    {
        using var process = ChildProcess.Launch(command);
        var (exitCode, output, errors) = process.Finish();
        Assert.True(exitCode == 0, errors);
        return output;
    }
}
