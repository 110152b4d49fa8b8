/* Simulated annealing for a tour of random cities. The cost is the length of the best tour. */
#include "target.h"

enum { CITIES = 60, MOVES = 6000, LONGEST_HISTORY = 1000 };

static double distance[CITIES][CITIES];
static int tour[CITIES], place[CITIES], nearest[CITIES][CITIES];

static void draw_cities(Random *instance)
{
    double x[CITIES], y[CITIES];
    for (int a = 0; a < CITIES; a++) x[a] = uniform(instance), y[a] = uniform(instance);
    for (int a = 0; a < CITIES; a++) {
        for (int b = 0; b < CITIES; b++) {
            int k = b;
            distance[a][b] = sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2));
            for (; k > 0 && distance[a][nearest[a][k - 1]] > distance[a][b]; k--) nearest[a][k] = nearest[a][k - 1];
            nearest[a][k] = b;
        }
    }
}

static double link(int i, int j) { return distance[tour[i % CITIES]][tour[j % CITIES]]; }

static void exchange(int i, int j)
{
    int city = tour[i];
    place[tour[i] = tour[j]] = i;
    place[tour[j] = city] = j;
}

static void reverse(int i, int j)
{
    while (i < j) exchange(i++, j--);
}

static double first_tour(int is_greedy)
{
    double length = 0;
    for (int i = 0; i < CITIES; i++) tour[i] = place[i] = i;
    for (int i = 1; i < CITIES && is_greedy; i++)
        for (int j = i + 1; j < CITIES; j++)
            if (link(i - 1, j) < link(i - 1, i)) exchange(i, j);
    for (int i = 0; i < CITIES; i++) length += link(i, i + 1);
    return length;
}

static double cost(Random *instance, Random *random)
{
    draw_cities(instance);
    int is_late = is("acceptance", "late"), is_threshold = is("acceptance", "threshold");
    int history = number("history"), near = number("near"), period = MOVES / (1 + number("reheats"));
    double shifts = is("move", "shift") ? 1 : number("shifts"), first = number("temperature"), heat = first;
    double cooling = pow(number("cooling"), 1.0 / period), length = first_tour(is("start", "greedy")), best = length;
    double past[LONGEST_HISTORY];
    for (int k = 0; k < history; k++) past[k] = length;
    for (int t = 0; t < MOVES; t++) {
        heat = t % period == 0 ? first : heat * cooling;
        int a = below(random, CITIES), is_shift = uniform(random) < shifts;
        int b = near ? place[nearest[tour[a]][1 + below(random, near)]] : below(random, CITIES);
        int i = a < b ? a : b, j = a + b - i;
        if (j - i < 2 || j - i > CITIES - 2) continue;

        /* Either move makes the cities at i and j neighbours. */
        double change = link(i, j) + link(i + 1, is_shift ? j : j + 1) - link(i, i + 1) - link(j, j + 1);
        if (is_shift) change += link(j - 1, j + 1) - link(j - 1, j);
        double allowed = is_late ? past[t % history] - length : is_threshold ? heat : -heat * log(1 - uniform(random));
        if (change <= 0 || change < allowed) {
            reverse(i + 1, j);
            if (is_shift) reverse(i + 2, j);
            best = fmin(best, length += change);
        }

        if (is_late) past[t % history] = length;
    }
    return best;
}
