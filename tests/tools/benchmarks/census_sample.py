"""What one graph of a census too large to run costs. Usage: python -m benchmarks.census_sample N D"""

import json
import sys
import time
from itertools import islice
from random import Random

from roadverify.research.census.counting import count_rows
from roadverify.research.census.enumeration import agw_graphs, shards

if __name__ == "__main__":
    n, d = map(int, sys.argv[1:])
    sample = Random(0).sample(shards(n, d), 60)
    started = time.process_time()
    counts = [count_rows(g) for prefix in sample for g in islice(agw_graphs(prefix, n, d), 500)]
    print(json.dumps({"graphs": len(counts), "seconds": time.process_time() - started}))
