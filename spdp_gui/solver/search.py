"""Solving a floor: a stream of iteration records that can be stopped, then a result."""

import math
import queue
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from spdp_gui.errors import InputError
from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import (
    NO_RESULT,
    Algorithm,
    Ending,
    Iteration,
    Options,
    Reason,
    ReasonKind,
    Result,
    Run,
    Status,
)
from spdp_gui.solver.process.messages import Failure, Message, Update
from spdp_gui.solver.process.parent import take_process, warm_up
from spdp_gui.solver.turns import straightened

__all__ = ["Search", "solve", "warm_up"]

REASON_SECONDS = 20.0
"""The longest that the search for why there is no path may take."""
_NO_REASON = Reason(ReasonKind.UNEXPLAINED, "The search for the reason ended before it found one.")


class Search:
    """Iterate over it once, on any thread, and then read `run`."""

    def __init__(self, layout: Layout, options: Options) -> None:
        if refusal := options.refusal or options.lack:
            raise InputError(refusal)
        borders = border_graph(layout)
        for problem in find_problems(layout, borders, options.rules):
            if problem.prevents_solving:
                raise InputError(problem.message)
        self._graph = guide_graph(layout, options.rules, borders)
        self._layout, self._options = layout, options
        self._iterations: list[Iteration] = []
        self._result = NO_RESULT
        self._inbox: queue.SimpleQueue[tuple[float, Message | None]] = queue.SimpleQueue()
        self._stopped = False

    @property
    def run(self) -> Run:
        return Run(self._layout, self._options, tuple(self._iterations), self._result)

    def stop(self) -> None:
        """End the stream and keep what was found. Safe from any thread or signal handler."""
        self._stopped = True
        self._hear(None)

    def __iter__(self) -> Iterator[Iteration]:
        started = time.perf_counter()
        try:
            process = take_process()
        except OSError as error:
            self._end(Ending.FAILED, f"its process could not start: {error}")
            return
        job = self._layout, self._options, self._hear
        listener = threading.Thread(target=process.work, args=job, daemon=True)
        listener.start()
        try:
            yield from self._follow(started)
        finally:
            process.kill()
            listener.join(2)  # under Wine, a killed process can leave its pipe open
            self._result = replace(self._result, seconds=time.perf_counter() - started)
            if self._result.status == Status.INFEASIBLE and not self._result.reason:
                self._result = replace(self._result, reason=_NO_REASON)

    def _follow(self, started: float) -> Iterator[Iteration]:
        """What came in before the deadline or Stop counts, however late the caller asks for it."""
        deadline = started + (self._options.time_limit or math.inf)
        while self._result.status != Status.OPTIMAL and self._result.ending != Ending.FINISHED:
            try:
                # Short waits, since Windows delivers Ctrl+C only between them.
                wait = min(max(deadline - time.perf_counter(), 0), 0.2)
                arrival, message = self._inbox.get(timeout=wait)
            except queue.Empty:
                arrival, message = time.perf_counter(), Update(self._result)
            if arrival >= deadline:
                return self._end(Ending.TIME_LIMIT)
            if message is None:
                return None
            if isinstance(message, Failure):
                return self._end(Ending.FAILED, message.text)
            self._result = self._with_few_turns(message.result)
            if self._result.status == Status.INFEASIBLE:
                deadline = min(deadline, arrival + REASON_SECONDS)
            if message.iteration:
                self._iterations.append(replace(message.iteration, seconds=arrival - started))
                if not self._stopped:
                    yield self._iterations[-1]
        return None

    def _with_few_turns(self, result: Result) -> Result:
        """Only after the proof, and never for the paper's algorithms, which stay as published."""
        fast = self._options.algorithm == Algorithm.FAST
        if not (fast and result.track and result.status == Status.OPTIMAL):
            return result
        track = straightened(self._layout, self._graph, self._options, result.track)
        return replace(result, track=track, lower_bound=track.length)

    def _hear(self, message: Message | None) -> None:
        self._inbox.put((time.perf_counter(), message))

    def _end(self, ending: Ending, failure: str = "") -> None:
        """A proof stands, however the process ends after it."""
        if self._result.ending != Ending.PROVEN:
            failure = failure and f"The solver failed: {failure.rstrip('.')}."
            self._result = replace(self._result, ending=ending, failure=failure)


def solve(
    layout: Layout,
    options: Options | None = None,
    on_iteration: Callable[[Iteration], None] | None = None,
) -> Run:
    """Find the shortest guide path. Raises InputError if the floor or its rules cannot be used."""
    search = Search(layout, options or Options())
    for iteration in search:
        if on_iteration:
            on_iteration(iteration)
    return search.run
