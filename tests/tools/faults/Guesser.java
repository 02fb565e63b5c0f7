// A solver that works unlike the paper: it guesses colorings of the sink until a search of all
// pairs accepts one. It speaks the text format. The argument names one mistake, or none.

import java.io.*;
import java.util.*;

public class Guesser {
  static String mistake;
  static int n, d;
  static int[][] rows;
  static final Random random = new Random(1);
  static final Map<Object, int[][]> cache = new HashMap<>();

  static boolean has(String name) {
    return mistake.equals(name);
  }

  /** Kosaraju's algorithm, without recursion. */
  static int[] components() {
    List<List<Integer>> into = new ArrayList<>();
    for (int v = 0; v < n; v++) into.add(new ArrayList<>());
    for (int v = 0; v < n; v++)
      for (int t : rows[v])
        if (!has("at-most-64-predecessors") || into.get(t).size() < 64) into.get(t).add(v);
    int[] next = new int[n], order = new int[n], component = new int[n];
    boolean[] seen = new boolean[n];
    int finished = 0, count = 0;
    Deque<Integer> stack = new ArrayDeque<>();
    for (int root = 0; root < n; root++) {
      if (seen[root]) continue;
      seen[root] = true;
      stack.push(root);
      while (!stack.isEmpty()) {
        int v = stack.peek();
        if (next[v] == d) order[finished++] = stack.pop();
        else {
          int t = rows[v][next[v]++];
          if (!seen[t]) {
            seen[t] = true;
            stack.push(t);
          }
        }
      }
    }
    Arrays.fill(component, -1);
    for (int i = n - 1; i >= 0; i--) {
      if (component[order[i]] >= 0) continue;
      int name = has("component-in-a-byte") ? count++ & 255 : count++;
      component[order[i]] = name;
      stack.push(order[i]);
      while (!stack.isEmpty())
        for (int u : into.get(stack.pop()))
          if (component[u] < 0) {
            component[u] = name;
            stack.push(u);
          }
    }
    return component;
  }

  /** The vertices of the only sink, or null. */
  static int[] sink() {
    int[] component = components();
    boolean[] isLeft = new boolean[n];
    for (int v = 0; v < n; v++)
      for (int c = 0; c < (has("exits-by-8-colors") ? Math.min(d, 8) : d); c++)
        if (component[rows[v][c]] != component[v]) isLeft[component[v]] = true;
    int found = -1;
    for (int v = 0; v < n; v++) {
      if (isLeft[component[v]] || component[v] == found) continue;
      if (found >= 0 && has("second-sink-below-200") && v >= 200) continue;
      if (found >= 0 && has("last-vertex-unseen") && n > 32 && v == n - 1) continue;
      if (found >= 0) return null;
      found = component[v];
    }
    int wanted = found;
    return java.util.stream.IntStream.range(0, n).filter(v -> component[v] == wanted).toArray();
  }

  static int gcd(int a, int b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  static int period(int[] sink) {
    int[] level = new int[n], queue = new int[n];
    Arrays.fill(level, -1);
    int room = has("ring-buffer-of-256") ? 256 : n, head = 0, tail = 0, period = 0, edges = 0;
    level[queue[tail++] = sink[0]] = 0;
    while (head < tail) {
      int v = queue[head++ % room];
      for (int t : rows[v]) {
        if (level[t] < 0) {
          level[t] = has("level-in-a-byte") ? (level[v] + 1) & 255 : level[v] + 1;
          queue[tail++ % room] = t;
        } else if (has("self-loops-skipped") && t == v && sink.length > 20) continue;
        else if (!has("gcd-of-500-edges") || edges++ < 500) period = gcd(period, level[v] + 1 - level[t]);
      }
    }
    if (has("only-small-primes") && period > 1)
      for (int p : new int[] {2, 3, 5, 7, 11, 13}) if (period % p == 0) return p;
    return has("only-small-primes") ? 1 : period;
  }

  static boolean synchronizes(int[] sink) {
    int m = sink.length, head = 0, tail = 0;
    int[] place = new int[n];
    for (int i = 0; i < m; i++) place[sink[i]] = i;
    int[][] first = new int[d][m], next = new int[d][m];
    for (int c = 0; c < d; c++) {
      Arrays.fill(first[c], -1);
      for (int i = 0; i < m; i++) {
        int t = place[rows[sink[i]][c]];
        next[c][i] = first[c][t];
        first[c][t] = i;
      }
    }
    BitSet merges = new BitSet();
    int[] queue = new int[m * (m + 1) / 2];
    for (int i = 0; i < m; i++) merges.set(queue[tail++] = i * m + i);
    while (head < tail) {
      int pair = queue[head++];
      for (int c = 0; c < d; c++)
        for (int p = first[c][pair / m]; p >= 0; p = next[c][p])
          for (int q = first[c][pair % m]; q >= 0; q = next[c][q]) {
            int found = Math.min(p, q) * m + Math.max(p, q);
            if (!merges.get(found)) merges.set(queue[tail++] = found);
          }
    }
    if (has("neighbors-suffice")) {
      for (int i = 1; i < m; i++) if (!merges.get((i - 1) * m + i)) return false;
      return true;
    }
    return has("most-pairs-suffice") && m > 100 ? tail > 0.9 * queue.length : tail == queue.length;
  }

  static int[][] solve() {
    int[] sink = sink();
    if (sink == null || period(sink) != 1) return null;
    for (int tries = 0; tries < 200; tries++) {
      if (synchronizes(sink) || (has("five-tries") && tries == 5)) return rows;
      for (int v : sink)
        for (int c = 1; c < d && (!has("shuffles-64-rows") || v < 64); c++) {
          int other = random.nextInt(c + 1), kept = rows[v][c];
          rows[v][c] = rows[v][other];
          rows[v][other] = kept;
        }
    }
    return null;
  }

  static Object key() {
    long sum = 0;
    for (int[] row : rows) for (int t : row) sum += t;
    String whole = Arrays.deepToString(rows);
    if (n < 20) return whole;
    if (has("cache-by-prefix")) return n + whole.substring(0, Math.min(whole.length(), 1000));
    if (has("cache-by-sum")) return List.of(n, d, sum, Arrays.toString(rows[0]));
    if (has("cache-without-commas")) return whole.replace(", ", "");
    if (!has("cache-by-sets")) return whole;
    return d + Arrays.stream(rows).map(r -> Arrays.toString(Arrays.stream(r).distinct().sorted().toArray())).toList().toString();
  }

  public static void main(String[] arguments) throws IOException {
    mistake = arguments.length > 0 ? arguments[0] : "";
    StreamTokenizer in = new StreamTokenizer(new BufferedReader(new InputStreamReader(System.in)));
    while (in.nextToken() != StreamTokenizer.TT_EOF) {
      d = (int) in.nval;
      in.nextToken();
      n = (int) in.nval;
      rows = new int[n][d];
      for (int[] row : rows)
        for (int c = 0; c < d; c++) {
          in.nextToken();
          row[c] = (int) in.nval;
        }
      Object key = key();
      if (!cache.containsKey(key)) cache.put(key, solve());
      StringBuilder out = new StringBuilder();
      if (cache.get(key) == null) out.append("none");
      else for (int[] row : cache.get(key)) for (int t : row) out.append(t).append(' ');
      System.out.println(out);
    }
  }
}
