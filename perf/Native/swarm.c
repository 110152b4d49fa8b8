/* A particle swarm with only numerical parameters. The cost is the logarithm of its error. */
#include "functions.h"

static double cost(Random *instance, Random *random)
{
    Function f = draw_function(instance);
    int size = number("size"), reach = 1 + number("reach") * size / 2;
    double first = number("first_inertia"), last = number("last_inertia"), own = number("own"),
        social = number("social"), limit = 10 * number("speed"), bounce = number("bounce");
    double x[MOST_MEMBERS][N], v[MOST_MEMBERS][N] = { 0 }, best[MOST_MEMBERS][N], value[MOST_MEMBERS], least = INFINITY;
    for (int t = 0; t < EVALUATIONS; t++) {
        int i = t % size, guide = i;
        for (int k = -reach; k <= reach && t >= size; k++)
            if (value[(i + k + size) % size] < value[guide]) guide = (i + k + size) % size;
        for (int j = 0; j < N && t < size; j++) x[i][j] = 10 * uniform(random) - 5;
        for (int j = 0; j < N && t >= size; j++) {
            double step = (first + (last - first) * t / EVALUATIONS) * v[i][j];
            step += own * uniform(random) * (best[i][j] - x[i][j]);
            step += social * uniform(random) * (best[guide][j] - x[i][j]);
            x[i][j] += v[i][j] = step > limit ? limit : step < -limit ? -limit : step;
            if (fabs(x[i][j]) > 5) x[i][j] = copysign(5, x[i][j]), v[i][j] *= -bounce;
        }

        double y = evaluate(&f, x[i]);
        if (t < size || y < value[i]) value[i] = y, memcpy(best[i], x[i], sizeof x[i]);
        if (y < least) least = y;
    }
    return digits(least);
}
