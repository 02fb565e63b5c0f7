"""The log-log plot of the scaling table. Usage: python -m benchmarks.plot CURVES PICTURE"""

import json
import sys
from pathlib import Path

from matplotlib import rcParams
from matplotlib.figure import Figure

ORDERS = {False: ("natural order", "#0072b2", "-s"), True: ("shuffled", "#d55e00", "--o")}

if __name__ == "__main__":
    data = json.loads(Path(sys.argv[1]).read_text())
    sizes = data["sizes"]
    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(8, 4), layout="constrained")
    for index, axes in enumerate(figure.subplots(1, 2, sharey=True)):
        lines = {}
        for name, seconds in data["curves"].items():
            label, color, style = ORDERS["shuffled" in name]
            look = {"color": color, "markersize": 2, "linewidth": 0.7, "alpha": 0.6}
            (lines[label],) = axes.loglog(sizes, seconds[index], style, **look)
        (lines["linear growth"],) = axes.loglog(sizes, [n / 10**5 for n in sizes], ":k")
        axes.set(title=("roadcolor solve", "verify")[index], xlabel="vertices", ylabel="seconds")
        axes.legend(lines.values(), lines.keys())
    figure.savefig(sys.argv[2], metadata={"Date": None})
