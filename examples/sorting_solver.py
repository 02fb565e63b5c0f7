"""A wrong solver, to try `roadverify program` on. It only sorts each row, and hopes."""

import json
import sys

for line in sys.stdin:
    rows = json.loads(line)["successors"]
    print(json.dumps({"transitions": [sorted(row) for row in rows]}), flush=True)
