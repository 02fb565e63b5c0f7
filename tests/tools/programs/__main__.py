import sys
from collections import Counter

from programs.comparing import SUBSETS, tried

AT_ONCE = 250

differing = []
for subset in SUBSETS:
    total = Counter()
    for start in range(0, int(sys.argv[1]), AT_ONCE):
        counts, sources = tried(subset, range(start, start + AT_ONCE))
        total += counts
        differing += sources
    print(subset, dict(total), flush=True)
for source in sorted(differing, key=len)[:10]:
    print(source[source.index("def f(") :])
sys.exit(bool(differing))
