"""Run the benchmarks, or the named ones. With --write, also replace the manual's figures."""

import platform
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

from sage.version import version
from threadpoolctl import threadpool_limits

PARTS = ("rational", "curves", "obstructions", "solvers", "families", "paper")
FIGURES = Path(__file__).parents[1] / "doc" / "figures"


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.split(": ")[1] for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="|".join(PARTS))
    parser.add_argument("--write", action="store_true")
    options = parser.parse_args()
    if set(options.parts) - set(PARTS) or (options.write and options.parts):
        parser.error(f"name some of {', '.join(PARTS)}, or give --write alone")
    sage = f"Sage {version} and Python {platform.python_version()}"
    sections = [f"Measured on one core ({processor()}), with {sage}.\n"]
    modules = [import_module(part) for part in options.parts or PARTS]
    with threadpool_limits(1):
        for module in modules:
            for section in module.tables(FIGURES if options.write else None):
                print(section, flush=True)
                sections.append(section)
    if options.write:
        (FIGURES / "benchmarks.txt").write_text("\n".join(sections))


if __name__ == "__main__":
    main()
