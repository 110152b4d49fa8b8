/*
 * A made-up solver with 24 switches of four values each. A few matter much and most little, neighbours interact,
 * each instance likes some values better than the others do, and a run is noisy.
 */
#include "target.h"

enum { SWITCHES = 24, VALUES = 4 };

static double effect(Random source, int which)
{
    source = source * 7919 + which * 104729;
    return normal(&source);
}

static double cost(Random *instance, Random *random)
{
    double sum = 100 + 20 * uniform(instance) + normal(random);
    for (int k = 0, before = 0; k < SWITCHES; k++) {
        char name[8];
        snprintf(name, sizeof name, "s%d", k + 1);
        int value = *text(name) ? (int)number(name) : 1, which = k * VALUES + value;
        double weight = 3.0 / (2 + k * 7 % SWITCHES);
        sum += weight * (effect(1, which) + 0.5 * effect(2, which * VALUES + before) + 0.7 * effect(*instance, which));
        before = value;
    }
    return sum;
}
