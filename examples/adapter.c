/* A solver in C for `roadverify program --format text --max-n 6 --degree 2`.
 * It tries every coloring, so it suits only small graphs. Put your own solver into solve().
 * Compile with -DBUG to see the harness catch a mistake. */
#include <stdio.h>

enum { MAX = 12 };
static int n, next[MAX][2];

/* Whether every pair of vertices can be merged. */
static int synchronizes(void) {
    int merges[MAX][MAX] = {{0}}, count = n, before;
    for (int v = 0; v < n; v++) merges[v][v] = 1;
    do {
        before = count;
        for (int p = 0; p < n; p++)
            for (int q = 0; q < n; q++)
                for (int c = 0; c < 2; c++)
                    if (!merges[p][q] && merges[next[p][c]][next[q][c]]) merges[p][q] = 1, count++;
    } while (count > before);
    return count == n * n;
}

static void swap_colors(unsigned vertices) {
    for (int v = 0; v < n; v++)
        if (vertices >> v & 1) {
            int first = next[v][0];
            next[v][0] = next[v][1];
            next[v][1] = first;
        }
}

/* Recolors next[][] in place. Returns 0 if no coloring synchronizes. */
static int solve(void) {
    for (unsigned vertices = 0; vertices < 1u << n; vertices++) {
#ifdef BUG
        if (vertices & (vertices - 1)) continue; /* surely one swap is enough? */
#endif
        swap_colors(vertices);
        if (synchronizes()) return 1;
        swap_colors(vertices);
    }
    return 0;
}

int main(void) {
    int d;
    while (scanf("%d %d", &d, &n) == 2) {
        if (d != 2 || n < 1 || n > MAX) return 2;
        for (int v = 0; v < n; v++)
            if (scanf("%d %d", &next[v][0], &next[v][1]) != 2) return 2;
        if (solve()) {
            printf("%d %d", d, n);
            for (int v = 0; v < n; v++) printf(" %d %d", next[v][0], next[v][1]);
            puts("");
        } else {
            puts("none");
        }
        fflush(stdout); /* the harness waits for each answer */
    }
    return 0;
}
