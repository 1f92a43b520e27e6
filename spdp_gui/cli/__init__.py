"""The `spdp` command. Each job's module is imported only when that job is asked for."""

import os
import sys
from collections.abc import Sequence
from pkgutil import resolve_name

from spdp_gui.cli import console
from spdp_gui.cli.arguments import parse
from spdp_gui.cli.console import Exit
from spdp_gui.errors import InputError

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy starts faster, and needs no more
    if getattr(sys, "frozen", False):
        _serve_as_solver_if_asked(words)
    console.prepare()
    try:
        arguments = parse(words)
        if arguments.command == "solve":  # its imports then run beside ours, on another core
            from spdp_gui.solver.process.parent import start_early

            start_early()
        return int(resolve_name(f"{__name__}.{arguments.command}:run")(arguments))
    except SystemExit:  # after --help or --version
        console.flush()
        return Exit.DONE
    except InputError as error:
        console.complain(str(error))
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        console.complain("Stopped.")
        return Exit.INTERRUPTED
    except Exception as error:
        if os.environ.get("SPDP_DEBUG"):
            raise
        console.complain(
            f"An unexpected error stopped the work: {error!r}. Set SPDP_DEBUG=1 for the details."
        )
        return Exit.FAULT


def _serve_as_solver_if_asked(words: list[str]) -> None:
    from spdp_gui.solver.process.parent import CHILD_FLAG

    if words[:1] == [CHILD_FLAG]:
        from spdp_gui.solver.process import child

        child.main()
