/* Differential evolution with a choice of parts. The cost is the logarithm of its error. */
#include "functions.h"

static double cost(Random *instance, Random *random)
{
    Function f = draw_function(instance);
    int size = number("size"), differences = number("differences"), leader = 0;
    int from_best = is("base", "best"), to_best = is("base", "to-best"), in_a_run = is("crossover", "exponential");
    int clips = is("repair", "clip");
    double scale = number("f"), dither = number("dither"), pull = number("pull");
    double rate = is("crossover", "none") ? 1 : number("cr"), x[MOST_MEMBERS][N], value[MOST_MEMBERS];
    for (int t = 0; t < EVALUATIONS; t++) {
        int i = t % size, start = below(random, N), crossing = 1, r[5];
        double trial[N], weight = scale + dither * (uniform(random) - 0.5);
        for (int k = 0; k < 5; k++) r[k] = below(random, size);
        for (int j = 0; j < N && t < size; j++) trial[j] = 10 * uniform(random) - 5;
        for (int k = 0; k < N && t >= size; k++) {
            int j = (start + k) % N;
            double u = to_best ? x[i][j] + pull * (x[leader][j] - x[i][j]) : x[from_best ? leader : r[4]][j];
            for (int d = 0; d < differences; d++) u += weight * (x[r[2 * d]][j] - x[r[2 * d + 1]][j]);
            if (fabs(u) > 5) u = clips ? copysign(5, u) : 10 * uniform(random) - 5;
            crossing = k == 0 || ((crossing || !in_a_run) && uniform(random) < rate);
            trial[j] = crossing ? u : x[i][j];
        }

        double y = evaluate(&f, trial);
        if (t < size || y <= value[i]) value[i] = y, memcpy(x[i], trial, sizeof trial);
        if (y < value[leader]) leader = i;
    }
    return digits(value[leader]);
}
