"""Times a Python peer on one trace, and prints the seconds: `peers.py csv|json|vcd|rtamt FILE`.

The readers only read the columns in use, and are timed on a second reading, with their threads and
memory warm. RTAMT is timed on a tenth of the rows, without reading them, and its time is scaled up.
"""

import sys
import time
from collections.abc import Callable

SENSORS = ["time", "speed", "rpm", "temp"]
ROWS_A_SECOND = 100


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def warm_seconds(work: Callable[[], object]) -> float:
    work()
    return seconds(work)


def csv(path: str) -> float:
    import polars

    return warm_seconds(lambda: polars.read_csv(path, columns=SENSORS))


def json(path: str) -> float:
    import polars

    return warm_seconds(lambda: polars.scan_ndjson(path).select("time", "event").collect())


def vcd(path: str) -> float:
    import pywellen

    def load() -> list[object]:
        wave = pywellen.Waveform(path)
        return [var.signal for var in wave.all_vars() if var.name in ("clk", "valid", "ready")]

    return warm_seconds(load)


def rtamt(path: str) -> float:
    import polars
    from rtamt import StlDiscreteTimeSpecification

    table = polars.read_csv(path, columns=SENSORS)
    tenth = table.head(len(table) // 10).to_dict(as_series=False)
    tenth["time"] = list(range(len(tenth["time"])))
    spec = StlDiscreteTimeSpecification()
    for name in SENSORS[1:]:
        spec.declare_var(name, "float")
    cooled = f"eventually[0:{5 * ROWS_A_SECOND}] ((rpm < 4000) and (temp < 85))"
    spec.spec = f"always ((speed > 100) implies ({cooled}))"
    spec.parse()
    return 10 * seconds(lambda: spec.evaluate(tenth))


if __name__ == "__main__":
    peers = {"csv": csv, "json": json, "vcd": vcd, "rtamt": rtamt}
    print(peers[sys.argv[1]](sys.argv[2]))
