"""The log-log plot of the scaling table. Usage: python -m benchmarks.plot CURVES PICTURE"""

import json
import sys
from pathlib import Path

from matplotlib import rcParams
from matplotlib.figure import Figure

if __name__ == "__main__":
    data = json.loads(Path(sys.argv[1]).read_text())
    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    families = list(dict.fromkeys(name.partition(",")[0] for name in data["curves"]))
    for index, axes in enumerate(figure.subplots(1, 2, sharey=True)):
        for name, seconds in data["curves"].items():
            color = f"C{families.index(name.partition(',')[0])}"
            style = "--o" if "shuffled" in name else "-s"
            axes.loglog(data["sizes"], seconds[index], style, color=color, label=name, markersize=3)
        axes.loglog(data["sizes"], [n / 10**5 for n in data["sizes"]], ":k", label="linear")
        axes.set(title=("roadcolor solve", "verify")[index], xlabel="vertices", ylabel="seconds")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center", fontsize=9)
    figure.savefig(sys.argv[2], metadata={"Date": None})
