// Prints pagmo's CPU time per evaluation, in nanoseconds, after working for at least SECONDS.
//
//   pagmo_driver SECONDS de|sade|pso_gen|cmaes VARIABLES BOUND POPULATION BUDGET
//   pagmo_driver SECONDS cec2014 VARIABLES FUNCTION POINTS

#include <ctime>
#include <iostream>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/pso_gen.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/cec2014.hpp>

extern "C" double objective(const double *x, int n);

namespace {

using pagmo::vector_double;

struct native_problem {
    unsigned variables = 1;
    double bound = 1;

    vector_double fitness(const vector_double &x) const { return {objective(x.data(), static_cast<int>(x.size()))}; }

    std::pair<vector_double, vector_double> get_bounds() const
    {
        return {vector_double(variables, -bound), vector_double(variables, bound)};
    }
};

// The work returns how many evaluations it made.
template <typename Work> double nanoseconds_per_evaluation(double seconds, Work work)
{
    const auto start = std::clock();
    double evaluations = 0, spent = 0;
    while (spent < seconds) {
        evaluations += work();
        spent = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    }
    return spent * 1e9 / evaluations;
}

// The settings are those of the presets de, jde, pso and cmaes.
pagmo::algorithm algorithm_named(const std::string &name, unsigned generations, unsigned seed)
{
    constexpr unsigned rand_1_bin = 7, jde = 1;
    constexpr double no_stop = 0, usual = -1, f = 0.5, cr = 0.9, sigma = 0.3;
    constexpr bool memory = false, force_bounds = true;
    if (name == "de") return pagmo::algorithm{pagmo::de{generations, f, cr, rand_1_bin, no_stop, no_stop, seed}};
    if (name == "sade") {
        return pagmo::algorithm{pagmo::sade{generations, rand_1_bin, jde, no_stop, no_stop, memory, seed}};
    }
    if (name == "pso_gen") {
        constexpr unsigned constriction = 5, global_best = 1, unused = 4;
        constexpr double chi = 0.7298, phi = 2.05, speed_limit = 0.5;
        return pagmo::algorithm{
            pagmo::pso_gen{generations, chi, phi, phi, speed_limit, constriction, global_best, unused, memory, seed}};
    }
    if (name == "cmaes") {
        return pagmo::algorithm{
            pagmo::cmaes{generations, usual, usual, usual, usual, sigma, no_stop, no_stop, memory, force_bounds, seed}};
    }
    throw std::invalid_argument("There is no algorithm " + name + ".");
}

double time_algorithm(double seconds, const std::string &name, native_problem problem, unsigned size, unsigned budget)
{
    unsigned seed = 0;
    return nanoseconds_per_evaluation(seconds, [&] {
        const pagmo::population first{problem, size, ++seed};
        return algorithm_named(name, budget / size - 1, ++seed).evolve(first).get_problem().get_fevals();
    });
}

double time_cec2014(double seconds, unsigned variables, unsigned number, unsigned count)
{
    const pagmo::cec2014 function{number, variables};
    const auto [lower, upper] = function.get_bounds();
    std::mt19937 random{1};
    std::vector<vector_double> points(count, vector_double(variables));
    for (auto &point : points) {
        for (unsigned j = 0; j < variables; j++) point[j] = std::uniform_real_distribution{lower[j], upper[j]}(random);
    }

    return nanoseconds_per_evaluation(seconds, [&] {
        for (const auto &point : points) function.fitness(point);
        return count;
    });
}

} // namespace

int main(int argc, char **argv)
{
    const std::vector<std::string> words(argv + 1, argv + argc);
    const auto real = [&](int i) { return std::stod(words.at(i)); };
    const auto whole = [&](int i) { return static_cast<unsigned>(std::stoul(words.at(i))); };
    const auto &task = words.at(1);
    std::cout << (task == "cec2014" ? time_cec2014(real(0), whole(2), whole(3), whole(4))
                                    : time_algorithm(real(0), task, {whole(2), real(3)}, whole(4), whole(5)))
              << '\n';
}
