// A solver that replaces Lemma 8 by chance: it flips edges at random until color 0 has one
// maximal tree. It speaks the text format. The argument names one mistake, or none.

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <random>
#include <string>
#include <unordered_set>
#include <vector>
using namespace std;

using Row = vector<int>;
using Pair = pair<int, int>;

struct Graph {
  int n, d;
  Row to;
  int &at(int v, int c) { return to[(size_t)v * d + c]; }
};

static string mistake;
static mt19937 dice(1);

static bool has(const char *name) { return mistake == name; }

// Tarjan's algorithm, without recursion. The number of each vertex's component.
static Row components(Graph &g, int &count) {
  const bool any_edge_lowers = has("an-edge-to-a-finished-component-lowers");
  Row index(g.n, -1), low(g.n), component(g.n, -1), edge(g.n), open, path;
  int next = count = 0;
  for (int root = 0; root < g.n; root++) {
    if (index[root] >= 0) continue;
    path.push_back(root);
    while (!path.empty()) {
      int v = path.back();
      if (index[v] < 0) index[v] = low[v] = next++, open.push_back(v);
      if (edge[v] < g.d) {
        int t = g.at(v, edge[v]++);
        if (index[t] < 0) path.push_back(t);
        else if (component[t] < 0 || any_edge_lowers) low[v] = min(low[v], index[t]);
        continue;
      }
      path.pop_back();
      if (!path.empty()) low[path.back()] = min(low[path.back()], low[v]);
      if (low[v] < index[v] && !path.empty()) continue;
      for (int u = -1; u != v; open.pop_back()) component[u = open.back()] = count;
      count++;
    }
  }
  return component;
}

static int period(Graph &g) {
  const int enough = has("the-gcd-stops-at-3") ? 3 : 1;
  Row level(g.n, -1), queue{0};
  int result = level[0] = 0;
  for (size_t i = 0; i < queue.size(); i++)
    for (int c = 0; c < g.d; c++) {
      int v = queue[i], t = g.at(v, c);
      if (level[t] < 0) level[t] = level[v] + 1, queue.push_back(t);
      result = gcd(result, level[v] + 1 - level[t]);
      if (result == 1 || result == enough) return result;
    }
  return result;
}

// Color 0 takes a shortest way to the root, which has a loop.
static void lead_to(Graph &g, int root) {
  vector<Row> into(g.n);
  for (int v = 0; v < g.n; v++)
    for (int c = 0; c < g.d; c++) into[g.at(v, c)].push_back(v);
  const size_t room = has("a-queue-is-cleared-at-512") ? 512 : SIZE_MAX;
  vector<bool> done(g.n);
  for (Row layer{root}, next; !layer.empty(); layer.swap(next)) {
    next.clear();
    for (int t : layer)
      for (int v : into[t]) {
        if (done[v]) continue;
        done[v] = true;
        swap(g.at(v, 0), *find(&g.at(v, 0), &g.at(v, 0) + g.d, t));
        if (next.size() == room) next.clear();
        next.push_back(v);
      }
  }
}

static vector<Pair> bunches_that_meet(Graph &g) {
  const bool by_sum = has("a-bunch-is-told-by-its-sum");
  Row first(g.n, -1);
  vector<Pair> pairs;
  for (int v = 0; v < g.n; v++) {
    int *row = &g.at(v, 0), t = row[0];
    bool bunch = count(row, row + g.d, t) == g.d;
    if (by_sum) bunch = accumulate(row, row + g.d, 0LL) == (long long)t * g.d;
    if (bunch && first[t] >= 0) pairs.push_back({first[t], v});
    if (bunch) first[t] = v;
  }
  return pairs;
}

// The trees of color 0. `child` is the last vertex before the root, and `before` that on the cycle.
struct Forest {
  Row level, root, child, before, deepest;
  bool has_one_maximal_tree;
};

static Forest forest_of(Graph &g) {
  Forest f{Row(g.n), Row(g.n), Row(g.n), Row(g.n), {}, true};
  Row entering(g.n), peeled;
  for (int v = 0; v < g.n; v++) entering[g.at(v, 0)]++;
  for (int v = 0; v < g.n; v++)
    if (!entering[v]) peeled.push_back(v);
  for (size_t i = 0; i < peeled.size(); i++)
    if (!--entering[g.at(peeled[i], 0)]) peeled.push_back(g.at(peeled[i], 0));
  for (int v = 0; v < g.n; v++)
    if (entering[v]) f.root[v] = v, f.before[g.at(v, 0)] = v;
  for (size_t i = peeled.size(); i--;) {
    int v = peeled[i], t = g.at(v, 0);
    f.level[v] = f.level[t] + 1, f.root[v] = f.root[t], f.child[v] = f.level[t] ? f.child[t] : v;
  }
  int height = *max_element(f.level.begin(), f.level.end());
  for (int v = 0; v < g.n; v++)
    if (f.level[v] == height) f.deepest.push_back(v);
  const bool ends_only = has("only-the-first-and-last-deepest-are-compared");
  for (int v : f.deepest)
    if (!ends_only || v == f.deepest.back())
      f.has_one_maximal_tree &= height && f.root[v] == f.root[f.deepest[0]];
  return f;
}

static Pair stable_pair(Graph &g) {
  for (int moves = 0;; moves++) {
    Forest f = forest_of(g);
    int p = f.deepest[dice() % f.deepest.size()];
    bool is_tired = has("a-tie-is-accepted-after-20-moves") && moves >= 20 && f.level[p];
    if (f.has_one_maximal_tree || is_tired) return {f.child[p], f.before[f.root[p]]};
    int v = dice() % g.n, c = dice() % g.d, kind = dice() % 8;
    if (kind < 5) {
      size_t e = dice() % g.to.size();
      while (g.to[e] != p) e = (e + 1) % g.to.size();
      v = e / g.d, c = e % g.d;
    }
    if (kind == 5 && f.level[p]) v = f.child[p];
    if (kind == 6) v = f.before[f.root[p]];
    swap(g.at(v, 0), g.at(v, c));
  }
}

// The class of each vertex in the smallest congruence that holds the pairs.
static Row congruence(Graph &g, vector<Pair> pairs, int &count) {
  const bool weak_keys = has("a-pair-has-the-key-100p+q");
  Row parent(g.n), number(g.n, -1), classes(g.n);
  iota(parent.begin(), parent.end(), 0);
  auto leader = [&](int v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  unordered_set<int> seen;
  while (!pairs.empty()) {
    auto [p, q] = pairs.back();
    pairs.pop_back();
    if (weak_keys && !seen.insert(100 * p + q).second) continue;
    if (leader(p) == leader(q)) continue;
    parent[leader(p)] = leader(q);
    for (int c = 0; c < g.d; c++) pairs.push_back({g.at(p, c), g.at(q, c)});
  }
  const bool three_steps = has("a-leader-is-three-steps-up");
  count = 0;
  for (int v = 0; v < g.n; v++) {
    int top = three_steps ? parent[parent[parent[v]]] : leader(v);
    if (number[top] < 0) number[top] = count++;
    classes[v] = number[top];
  }
  return classes;
}

// Orders each row of g as the row of its class is ordered in the recolored quotient.
static void lift(Graph &g, const Row &classes, Graph &quotient) {
  const bool unstable = has("lifting-sorts-without-stability");
  Row have(g.d), want(g.d), row(g.d);
  for (int v = 0; v < g.n; v++) {
    iota(have.begin(), have.end(), 0);
    want = have;
    auto by_class = [&](int a, int b) { return classes[g.at(v, a)] < classes[g.at(v, b)]; };
    auto by_target = [&](int a, int b) {
      return Pair{classes[g.at(v, a)], g.at(v, a)} < Pair{classes[g.at(v, b)], g.at(v, b)};
    };
    if (unstable && g.d > 16) sort(have.begin(), have.end(), by_target);
    else stable_sort(have.begin(), have.end(), by_class);
    stable_sort(want.begin(), want.end(), [&](int a, int b) {
      return quotient.at(classes[v], a) < quotient.at(classes[v], b);
    });
    for (int c = 0; c < g.d; c++) row[want[c]] = g.at(v, have[c]);
    copy(row.begin(), row.end(), &g.at(v, 0));
  }
}

static Graph colored(Graph g) {
  vector<pair<Graph, Row>> rounds;
  while (g.n > 1) {
    size_t e = 0;
    while (e < g.to.size() && g.to[e] != (int)(e / g.d)) e++;
    if (e < g.to.size()) {
      lead_to(g, e / g.d);
      break;
    }
    vector<Pair> pairs = bunches_that_meet(g);
    if (pairs.empty()) pairs.push_back(stable_pair(g));
    Graph quotient{0, g.d, {}};
    Row classes = congruence(g, pairs, quotient.n);
    quotient.to.resize((size_t)quotient.n * g.d);
    for (int v = 0; v < g.n; v++)
      for (int c = 0; c < g.d; c++) quotient.at(classes[v], c) = classes[g.at(v, c)];
    rounds.push_back({move(g), move(classes)});
    g = move(quotient);
  }
  for (; !rounds.empty(); rounds.pop_back()) {
    lift(rounds.back().first, rounds.back().second, g);
    g = move(rounds.back().first);
  }
  return g;
}

static bool solve(Graph &g) {
  int count;
  Row component = components(g, count);
  vector<bool> is_left(count);
  for (size_t e = 0; e < g.to.size(); e++)
    if (component[g.to[e]] != component[e / g.d]) is_left[component[e / g.d]] = true;
  if (std::count(is_left.begin(), is_left.end(), false) != 1) return false;

  // Vertices of the sink are marked with the number of the question, so no marks are cleared.
  static vector<uint32_t> marks;
  static uint32_t question;
  question++;
  if (has("the-marks-have-8-bits")) question %= 256;
  marks.resize(max<size_t>(marks.size(), g.n));
  Row members, number(g.n);
  for (int v = 0; v < g.n; v++)
    if (!is_left[component[v]]) marks[v] = question;
  for (int v = 0; v < g.n; v++)
    if (marks[v] == question) number[v] = members.size(), members.push_back(v);

  Graph sink{(int)members.size(), g.d, {}};
  for (int v : members)
    for (int c = 0; c < g.d; c++) sink.to.push_back(number[g.at(v, c)]);
  if (period(sink) != 1) return false;
  sink = colored(sink);
  for (int v = 0; v < sink.n; v++)
    for (int c = 0; c < g.d; c++) g.at(members[v], c) = members[sink.at(v, c)];
  return true;
}

int main(int argc, char **argv) {
  mistake = argc > 1 ? argv[1] : "none";
  for (Graph g; scanf("%d %d", &g.d, &g.n) == 2; fflush(stdout)) {
    g.to.resize((size_t)g.n * g.d);
    for (int &target : g.to) scanf("%d", &target);
    if (!solve(g)) {
      puts("none");
      continue;
    }
    printf("%d %d", g.d, g.n);
    for (int target : g.to) printf(" %d", target);
    puts("");
  }
}
