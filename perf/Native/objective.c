/* Rosenbrock's function. It costs next to nothing, and its long valley keeps a search from converging. */
double objective(const double *x, int n)
{
    double sum = 0;
    for (int i = 1; i < n; i++) {
        double across = x[i] - x[i - 1] * x[i - 1], along = 1 - x[i - 1];
        sum += 100 * across * across + along * along;
    }
    return sum;
}
