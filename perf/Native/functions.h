/* Shifted functions of four kinds in [-5, 5]^N, for the target runners that tune a continuous optimiser. */
#include "target.h"

enum { N = 6, EVALUATIONS = 1500, MOST_MEMBERS = 100 };

typedef struct { int kind; double shift[N]; } Function;

static Function draw_function(Random *instance)
{
    Function f = { .kind = below(instance, 4) };
    for (int j = 0; j < N; j++) f.shift[j] = 8 * uniform(instance) - 4;
    return f;
}

/* An ellipsoid, Schwefel's 1.2, Rosenbrock's valley, and a bowl with ripples. */
static double evaluate(const Function *f, const double *x)
{
    double sum = 0, run = 0, before = 0;
    for (int j = 0; j < N; j++) {
        double z = x[j] - f->shift[j], ripple = z - floor(z + 0.5), valley = z - before * (before + 2);
        run += z;
        sum += f->kind == 0 ? (1 << 2 * j) * z * z
            : f->kind == 1 ? run * run
            : f->kind == 2 ? 100 * valley * valley * (j > 0) + z * z
            : z * z + 20 * ripple * ripple;
        before = z;
    }
    return sum;
}

static double digits(double error) { return log10(error + 1e-12); }
