/* A whole solver in C, with its rounds. It shares no code with reference/, and where the paper
 * leaves a choice it takes the last candidate.
 *
 *     cc -O2 -o solver solver.c
 *     roadverify program -- ./solver --rounds
 *
 * It reads {"successors": rows} from each line, and trusts that the rows are a graph. */
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint32_t Vertex;
typedef uint32_t Color;
typedef uint32_t Depth;
typedef uint32_t Level;
typedef uint32_t Class;
#define NONE ((Vertex)-1)

/* The edge of color c leads from v to row(G, v)[c]. */
typedef struct { size_t n, d; Vertex *to; } Graph;

static Vertex *row(Graph G, size_t v) { return G.to + v * G.d; }

/* ---- Memory. All of it is released when a graph has been answered. ---- */

typedef struct Block { struct Block *older; } Block;
static Block *newest;

static void *zeros(size_t count, size_t size) {
    Block *block = calloc(1, sizeof(Block) + count * size);
    if (!block) { fputs("out of memory\n", stderr); exit(2); }
    block->older = newest;
    newest = block;
    return block + 1;
}

static void release_back_to(Block *mark) {
    while (newest != mark) { Block *older = newest->older; free(newest); newest = older; }
}

#define NEW(type, count) ((type *)zeros(count, sizeof(type)))

static Graph empty(size_t n, size_t d) { return (Graph){n, d, NEW(Vertex, n * d)}; }

static Vertex *nones(size_t n) { return memset(NEW(Vertex, n), 0xff, n * sizeof(Vertex)); }

/* ---- Searches ---- */

/* The predecessors of v are origin[first[v]] to origin[first[v + 1] - 1], each once. */
typedef struct { uint32_t *first; Vertex *origin; } Reversed;

static Reversed reversed(Graph G) {
    Reversed R = {NEW(uint32_t, G.n + 2), NEW(Vertex, G.n * G.d)};
    for (int pass = 0; pass < 2; pass++) {
        Vertex *last = nones(G.n);
        for (size_t v = 0; v < G.n; v++)
            for (size_t c = 0; c < G.d; c++) {
                Vertex t = row(G, v)[c];
                if (last[t] == v) continue;
                last[t] = v;
                if (pass == 0) R.first[t + 2]++; else R.origin[R.first[t + 1]++] = v;
            }
        for (size_t v = 0; pass == 0 && v < G.n; v++) R.first[v + 2] += R.first[v + 1];
    }
    return R;
}

/* Notes in toward[] the next vertex on a way to the goal, wherever it still holds NONE. */
static void search_back(Reversed R, Vertex goal, Vertex *toward, Vertex *stack) {
    size_t top = 0;
    toward[stack[top++] = goal] = goal;
    while (top) {
        Vertex v = stack[--top];
        uint32_t count = R.first[v + 1] - R.first[v];
        for (uint32_t i = 0; i < count; i++) {
            Vertex u = R.origin[R.first[v] + i];
            if (toward[u] == NONE) toward[stack[top++] = u] = v;
        }
    }
}

/* A vertex of the only sink, or NONE. In a second sweep, only sinks start a backward search. */
static Vertex in_the_only_sink(Graph G) {
    Reversed R = reversed(G);
    Vertex *toward = nones(G.n), *stack = NEW(Vertex, G.n), *starts = NEW(Vertex, G.n), found = 0;
    size_t count = 0;
    for (size_t v = G.n; v-- > 0;)
        if (toward[v] == NONE) search_back(R, starts[count++] = v, toward, stack);
    toward = nones(G.n);
    uint32_t sinks = 0;
    while (count--)
        if (toward[starts[count]] == NONE) {
            search_back(R, found = starts[count], toward, stack);
            sinks++;
        }
    return sinks == 1 ? found : NONE;
}

static uint32_t gcd(uint32_t a, uint32_t b) {
    while (b) { uint32_t rest = a % b; a = b; b = rest; }
    return a;
}

/* Marks the vertices of the sink, and returns the gcd of its cycle lengths (Theorem 3). */
static uint32_t period_from(Graph G, Vertex start, bool *inside) {
    Depth *depth = NEW(Depth, G.n);
    Vertex *queue = NEW(Vertex, G.n);
    size_t end = 0;
    uint32_t period = 0;
    inside[queue[end++] = start] = true;
    for (size_t i = 0; i < end; i++)
        for (size_t c = 0; c < G.d; c++) {
            Vertex v = queue[i], t = row(G, v)[c];
            if (!inside[t]) {
                inside[queue[end++] = t] = true;
                depth[t] = depth[v] + 1;
            }
            period = gcd(period, llabs((int64_t)depth[v] + 1 - depth[t]));
        }
    return period;
}

/* ---- One maximal tree (Lemmas 7 and 8), and its stable pair (Lemma 9) ---- */

static bool is_bunch(Graph G, Vertex v) {
    for (size_t c = 1; c < G.d; c++)
        if (row(G, v)[c] != row(G, v)[0]) return false;
    return true;
}

static Vertex another_target(Graph G, Vertex v, Vertex old) {
    for (size_t c = G.d; c-- > 0;)
        if (row(G, v)[c] != old) return row(G, v)[c];
    return old;
}

/* Gives color 0 to the edge from each v to next[v]. */
static void paint(Graph G, const Vertex *next) {
    for (size_t v = 0; v < G.n; v++) {
        Vertex *edges = row(G, v);
        size_t c = G.d - 1;
        while (c > 0 && edges[c] != next[v]) c--;
        edges[c] = edges[0];
        edges[0] = next[v];
    }
}

/* A deepest vertex p lies `height` steps above the root r, which b and c enter. */
typedef struct { Level *level; Vertex *root, p, r, b, c; Level height; uint32_t tallest; } Forest;

static Forest forest_of(size_t n, const Vertex *next) {
    Forest F = {.level = NEW(Level, n), .root = NEW(Vertex, n)};
    Vertex *peeled = NEW(Vertex, n);
    uint32_t *children = NEW(uint32_t, n);
    size_t end = 0;
    for (size_t v = 0; v < n; v++) children[next[v]]++, F.root[v] = v;
    for (size_t v = 0; v < n; v++)
        if (!children[v]) peeled[end++] = v;
    for (size_t i = 0; i < end; i++)
        if (!--children[next[peeled[i]]]) peeled[end++] = next[peeled[i]];
    while (end--) {
        Vertex v = peeled[end];
        F.level[v] = F.level[next[v]] + 1;
        F.root[v] = F.root[next[v]];
    }
    for (size_t v = 0; v < n; v++)
        if (F.level[v] >= F.height) F.height = F.level[F.p = v];
    bool *counted = NEW(bool, n);
    for (size_t v = 0; v < n && F.height; v++)
        if (F.level[v] == F.height && !counted[F.root[v]]) counted[F.root[v]] = true, F.tallest++;
    F.r = F.root[F.p];
    for (F.b = F.p; F.level[F.b] > 1;) F.b = next[F.b];
    for (F.c = F.r; next[F.c] != F.r;) F.c = next[F.c];
    return F;
}

/* After a flip there is one maximal tree, or there are more edges in cycles. */
static void flip(Graph G, Forest F, Vertex *next) {
    if (!F.height) {
        size_t v = G.n - 1;
        while (v > 0 && is_bunch(G, v)) v--;
        assert(!is_bunch(G, v)); /* A cycle of bunches has a period. */
        next[v] = another_target(G, v, next[v]);
        return;
    }
    Vertex a = 0;
    for (size_t e = 0; e < G.n * G.d; e++)
        if (G.to[e] == F.p) a = e / G.d;
    /* Flip a fails only if it cuts a path as long as the tree out of the cycle of r. */
    uint32_t cut_off = 0;
    Vertex v = next[a];
    if (!F.level[a])
        for (; v != F.r && v != a; v = next[v]) cut_off++;
    if (F.level[a] || v != F.r || cut_off != F.height) {
        next[a] = F.p;
    } else if (!is_bunch(G, F.b)) {
        next[F.b] = another_target(G, F.b, F.r);
        if (!F.level[next[F.b]]) next[a] = F.p;
    } else {
        next[F.c] = another_target(G, F.c, F.r);
    }
}

/* ---- The rounds (Theorem 1) ---- */

typedef struct { Graph A; Vertex p, q; bool by_tree; Class *class_of; } Round;

/* Recolors R->A so that the pair R->p, R->q is stable. */
static void find_stable_pair(Round *R) {
    Graph G = R->A;
    Vertex *bunch_into = nones(G.n), *next = NEW(Vertex, G.n);
    for (size_t v = G.n; v-- > 0;) {
        next[v] = row(G, v)[G.d - 1];
        if (!is_bunch(G, v)) continue;
        R->p = v, R->q = bunch_into[next[v]];
        if (R->q != NONE) return;
        bunch_into[next[v]] = v;
    }
    Block *mark = newest;
    Forest F = forest_of(G.n, next);
    for (size_t flips = 0; F.tallest != 1 && flips <= G.n; flips++) {
        flip(G, F, next);
        release_back_to(mark);
        F = forest_of(G.n, next);
    }
    paint(G, next);
    R->p = F.b, R->q = F.c, R->by_tree = true;
}

static Vertex leader(Vertex *parent, Vertex v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
}

/* Fills in the smallest congruence that holds the pair, and returns its quotient. */
static Graph quotient(Round *R) {
    Graph A = R->A;
    Vertex *parent = NEW(Vertex, A.n), (*joined)[2] = zeros(A.n, sizeof *joined);
    for (size_t v = 0; v < A.n; v++) parent[v] = v;
    size_t end = 1, count = 0;
    parent[joined[0][0] = R->p] = joined[0][1] = R->q;
    for (size_t done = 0; done < end; done++)
        for (size_t letter = 0; letter < A.d; letter++) {
            Vertex s = leader(parent, row(A, joined[done][0])[letter]);
            Vertex t = leader(parent, row(A, joined[done][1])[letter]);
            if (s != t) parent[joined[end][0] = s] = joined[end][1] = t, end++;
        }
    Class *class_of = R->class_of = NEW(Class, A.n);
    for (size_t v = A.n; v-- > 0;)
        if (parent[v] == v) class_of[v] = count++;
    for (size_t v = 0; v < A.n; v++) class_of[v] = class_of[leader(parent, v)];
    Graph Q = empty(count, A.d);
    for (size_t v = 0; v < A.n; v++)
        for (size_t c = 0; c < A.d; c++) row(Q, class_of[v])[c] = class_of[row(A, v)[c]];
    return Q;
}

/* Recolors each vertex as its class is colored in Q. */
static Graph lift(Round R, Graph Q) {
    Graph A = R.A, lifted = empty(A.n, A.d);
    bool *used = NEW(bool, A.d);
    for (size_t v = 0; v < A.n; v++) {
        const Vertex *wanted = row(Q, R.class_of[v]);
        memset(used, 0, A.d);
        size_t lowest = 0;
        for (size_t c = 0; c < A.d; c++) {
            size_t old = lowest;
            while (old + 1 < A.d && (used[old] || R.class_of[row(A, v)[old]] != wanted[c])) old++;
            Color taken = old;
            used[old] = true;
            row(lifted, v)[c] = row(A, v)[taken];
            while (lowest + 1 < A.d && used[lowest]) lowest++;
        }
    }
    return lifted;
}

/* With a loop, one color can lead everything to it. */
static bool color_by_a_loop(Graph G) {
    for (size_t e = G.n * G.d; e-- > 0;)
        if (G.to[e] == e / G.d) {
            Vertex *toward = nones(G.n);
            search_back(reversed(G), G.to[e], toward, NEW(Vertex, G.n));
            paint(G, toward);
            return true;
        }
    return false;
}

/* ---- Input and output ---- */

static void print_table(Graph G) {
    printf("\"transitions\": [");
    for (size_t v = 0; v < G.n; v++) {
        for (size_t c = 0; c < G.d; c++) printf("%s%u", c ? "," : v ? ",[" : "[", row(G, v)[c]);
        putchar(']');
    }
    putchar(']');
}

static void print_rounds(const Round *rounds, size_t count, Graph last) {
    printf(", \"rounds\": [");
    for (const Round *R = rounds; R < rounds + count; R++) {
        putchar('{');
        print_table(R->A);
        printf(", \"pair\": [%u, %u], \"tree\": %s", R->p, R->q, R->by_tree ? "true" : "false");
        for (size_t v = 0; v < R->A.n; v++) printf("%s%u", v ? "," : ", \"classes\": [", R->class_of[v]);
        printf("]}, ");
    }
    putchar('{');
    print_table(last);
    printf("}]");
}

static void answer(Graph G, bool with_rounds) {
    bool *inside = NEW(bool, G.n);
    Vertex start = in_the_only_sink(G);
    if (start == NONE || period_from(G, start, inside) != 1) {
        puts("{\"impossible\": true}");
        return;
    }
    Vertex *number = NEW(Vertex, G.n), *vertex = NEW(Vertex, G.n);
    size_t size = 0, count = 0;
    for (size_t v = 0; v < G.n; v++)
        if (inside[v]) number[v] = size, vertex[size++] = v;
    Graph A = empty(size, G.d);
    for (size_t v = 0; v < size; v++)
        for (size_t c = 0; c < G.d; c++) row(A, v)[c] = number[row(G, vertex[v])[c]];

    Round *rounds = NEW(Round, size);
    while (count < size && !color_by_a_loop(A)) {
        rounds[count].A = A;
        find_stable_pair(&rounds[count]);
        A = quotient(&rounds[count++]);
    }
    Graph last = A;
    for (size_t i = count; i-- > 0;) A = lift(rounds[i], A);
    for (size_t v = 0; v < size; v++)
        for (size_t c = 0; c < G.d; c++) row(G, vertex[v])[c] = vertex[row(A, v)[c]];

    putchar('{');
    print_table(G);
    if (with_rounds && size == G.n) print_rounds(rounds, count, last);
    puts("}");
}

static Graph parsed(char *line, size_t length) {
    Graph G = {0, 0, NEW(Vertex, length / 2)};
    size_t edges = 0;
    for (char *at = strchr(line, '[') + 1; *at;) {
        if (*at >= '0' && *at <= '9') G.to[edges++] = strtoul(at, &at, 10);
        else G.n += *at++ == '[';
    }
    G.d = edges / G.n;
    return G;
}

int main(int argc, char **argv) {
    bool with_rounds = argc > 1 && !strcmp(argv[1], "--rounds");
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, stdin) > 0) {
        if (!strchr(line, '[')) continue;
        answer(parsed(line, strlen(line)), with_rounds);
        fflush(stdout); /* The harness waits for each answer. */
        release_back_to(NULL);
    }
    free(line);
    return 0;
}
