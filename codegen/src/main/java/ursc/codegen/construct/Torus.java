package ursc.codegen.construct;

/** Z_p x Z_m for coprime p and m, which by the Chinese remainder theorem is the cyclic group of order pm. */
record Torus(int p, int m) {
    long cells() {
        return (long) p * m;
    }

    int cell(long value, int step) {
        return (int) ((value * m + (long) step * p) % cells());
    }
}
