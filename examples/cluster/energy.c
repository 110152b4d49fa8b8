/* The Lennard-Jones energy of n / 3 atoms, in reduced units. */
double energy(const double *x, int n)
{
    double total = 0;
    for (int a = 0; a < n; a += 3) {
        for (int b = 0; b < a; b += 3) {
            double dx = x[a] - x[b], dy = x[a + 1] - x[b + 1], dz = x[a + 2] - x[b + 2];
            double square = dx * dx + dy * dy + dz * dz;
            double attraction = 1 / (square * square * square);
            total += 4 * attraction * (attraction - 1);
        }
    }
    return total;
}
