"""Print each requirement pinned to its lower bound, as constraints for pip.

The workflow runs the tests with these versions, so that the bounds stay true.
"""

import re
import tomllib

from environment import ROOT


def pinned(requirement: str) -> str:
    found = re.match(r"([\w.-]+)>=([\d.]+)", requirement)
    if not found:
        raise SystemExit(f"“{requirement}” in pyproject.toml must begin with a lower bound.")
    return f"{found[1]}=={found[2]}"


if __name__ == "__main__":
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for line in project["dependencies"] + project["optional-dependencies"]["test"]:
        print(pinned(line))
