"""A run in the project file. Nothing that is read is trusted until it has been checked."""

import math
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from spdp_gui.formats.project.floor import decode_floor, encode_floor
from spdp_gui.formats.project.typed_json import Mismatch, decode, encode
from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Shape
from spdp_gui.results.check import TrackError, check_track
from spdp_gui.results.records import Ending, Iteration, Options, Result, Run, Status
from spdp_gui.results.track import Track

_TOLERANCE = 1e-5


@dataclass(frozen=True)
class _Question:
    """What the run was asked."""

    checksum: str
    options: Options
    layout: Layout | None = None
    """Stored only if it is not the project's own."""


@dataclass(frozen=True)
class _Answer:
    result: Result
    iterations: tuple[Iteration, ...]
    second_proof: Result | None = None


@dataclass(frozen=True)
class _Path:
    length: float
    nodes: tuple[int, ...]
    origins: tuple[int, ...] = ()
    """Only for a network."""


def encode_run(run: Run, layout: Layout) -> Any:
    own = None if run.layout == layout else run.layout
    question = encode(_Question(_checksum(run.layout), run.options, own), {Layout: encode_floor})
    return question | encode(
        _Answer(run.result, run.iterations, run.second_proof),
        {Track: _encode_track},
    )


def _encode_track(track: Track) -> Any:
    origins = {"origins": track.origins} if track.shape == Shape.NETWORK else {}
    return {"length": track.length, "nodes": track.nodes} | origins


def decode_run(data: Any, layout: Layout) -> Run:
    question = decode(_Question, data, "run", {Layout: decode_floor})
    layout, options = question.layout or layout, question.options
    if question.checksum != _checksum(layout):
        raise Mismatch("was made for another floor than the one in the file", "run")
    borders = border_graph(layout)
    for problem in find_problems(layout, borders, options.rules):
        if problem.prevents_solving:
            raise Mismatch(f"is for a floor that cannot be solved: {problem.message}", "run")

    graph = guide_graph(layout, options.rules, borders)

    @cache
    def checked(path: _Path) -> Track:
        _check_indices(path.nodes, len(graph.points), "a node", "")
        try:
            track = check_track(layout, graph, options, path.nodes, path.origins)
        except TrackError as error:
            raise Mismatch(f"is no valid guide path: {error}") from error
        if not math.isclose(track.length, path.length, rel_tol=_TOLERANCE):
            raise Mismatch(f"measures {track.length:g}, not {path.length:g}")
        return track

    answer = decode(_Answer, data, "run", {Track: lambda path: checked(decode(_Path, path))})
    run = Run(layout, options, answer.iterations, answer.result, answer.second_proof)
    _check_result(run.result, graph.cell_count, "run.result")
    if run.second_proof:
        _check_second_proof(run, run.second_proof)
    for k, iteration in enumerate(run.iterations):
        _check_iteration(run, iteration, k)
    return run


def _checksum(layout: Layout) -> str:
    """Of the geometry, so that a floor edited by hand does not inherit a proof."""
    axes = np.array([*layout.xs, *layout.ys], "<f8") + 0.0
    return f"{zlib.crc32(axes.tobytes() + layout.grid.astype('<i2').tobytes()):08x}"


def _check_result(result: Result, cell_count: int, place: str) -> None:
    if (result.track is not None) != (result.status in (Status.OPTIMAL, Status.FEASIBLE)):
        has = "has a path" if result.track else "has no path"
        raise Mismatch(f"is called {result.status} but {has}", place)
    length, bound = result.length or 0, result.lower_bound or 0
    if result.track and bound > length * (1 + _TOLERANCE):
        raise Mismatch("has a lower bound above the length of its path", place)
    proven = result.ending == Ending.PROVEN and bound >= length * (1 - _TOLERANCE)
    if result.status in (Status.OPTIMAL, Status.INFEASIBLE) and not proven:
        raise Mismatch(f"is called {result.status}, but does not prove that", place)
    if result.for_travel and result.status == Status.OPTIMAL:
        raise Mismatch("is called optimal, but the search for less travel proves nothing", place)
    if result.reason:
        _check_indices(result.reason.cells, cell_count, "a cell", f"{place}.reason")


def _check_second_proof(run: Run, proof: Result) -> None:
    place = "run.second_proof"
    _check_result(proof, len(run.layout.cells), place)
    if not 0 <= proof.iterations <= len(run.iterations):
        raise Mismatch("counts drafts that the run does not have", place)
    agrees = math.isclose(proof.length or 0, run.result.length or 0, rel_tol=_TOLERANCE)
    if proof.ending == run.result.ending == Ending.PROVEN and not agrees:
        raise Mismatch("contradicts the result", place)


def _check_iteration(run: Run, iteration: Iteration, index: int) -> None:
    graph, place = run.graph, f"run.iterations[{index}]"
    if iteration.number != index + 1:
        raise Mismatch(f"must have the number {index + 1}", place)
    _check_indices((e for e, _ in iteration.edge_values), len(graph.edges), "an edge", place)
    if not all(0 <= value <= 1 + _TOLERANCE for _, value in iteration.edge_values):
        raise Mismatch("has an edge value that is not between 0 and 1", place)
    for cut in iteration.cuts:
        _check_indices(cut.nodes, len(graph.points), "a node", place)
        _check_indices(cut.edges, len(graph.edges), "an edge", place)
        _check_indices(cut.cells, graph.cell_count, "a cell", place)


def _check_indices(indices: Iterable[int], count: int, what: str, place: str) -> None:
    for index in indices:
        if not 0 <= index < count:
            raise Mismatch(f"names {what} that does not exist ({index})", place)
