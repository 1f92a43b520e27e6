"""The open project and its undo history. Every part of the window reads it and edits through it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from spdp_gui.formats.document import Project
from spdp_gui.layout.checks import Problem, find_problems
from spdp_gui.layout.edits.changes import Change
from spdp_gui.layout.graph.borders import BorderGraph, border_graph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.rules import Rules
from spdp_gui.layout.underlay import Underlay
from spdp_gui.results.records import Options, Run
from spdp_gui.results.relabelling import relabelled
from spdp_gui.results.variants import Variant

BLANK_FLOOR = Layout.blank(48, 32)


class _Step(NamedTuple):
    change: Change
    options: Options
    underlay: Underlay | None


class _Command(QUndoCommand):
    def __init__(self, text: str, take: Callable[[_Step], None], forth: _Step, back: _Step) -> None:
        super().__init__(text)
        self._take, self._forth, self._back = take, forth, back

    def redo(self) -> None:
        self._take(self._forth)

    def undo(self) -> None:
        self._take(self._back)


class Document(QObject):
    changed = Signal()
    """After each finished edit, undo or redo, and after `replaced`."""
    replaced = Signal()
    """Another project was opened, or a new one begun."""
    state_changed = Signal()
    """The name, the run, the variants or `modified` may have changed."""

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self.state_changed)
        self.revision = 0
        """Goes up with every `changed`."""
        self.path: Path | None = None
        """The project file that Save writes; None for a new or imported floor."""
        self.source: Path | None = None
        """The file that the floor came from, of any format."""
        self.digest = ""
        """Of the file at `path`, as this window last read or wrote it."""
        self._project = project or Project(BLANK_FLOOR)
        self._saved_run = self.run
        self._graph: BorderGraph | None = None
        self._problems: list[Problem] | None = None

    @property
    def project(self) -> Project:
        return self._project

    @property
    def layout(self) -> Layout:
        return self._project.layout

    @property
    def options(self) -> Options:
        return self._project.options

    @property
    def rules(self) -> Rules:
        return self._project.options.rules

    @property
    def underlay(self) -> Underlay | None:
        return self._project.underlay

    @property
    def run(self) -> Run | None:
        return self._project.run

    @property
    def variants(self) -> tuple[Variant, ...]:
        return self._project.variants

    @property
    def plan(self) -> Plan:
        return Plan(self.layout, self.rules, self.underlay, self.options.flows)

    @property
    def graph(self) -> BorderGraph:
        if self._graph is None:
            self._graph = border_graph(self.layout)
        return self._graph

    @property
    def problems(self) -> list[Problem]:
        if self._problems is None:
            self._problems = find_problems(self.layout, self.graph, self.rules)
        return self._problems

    @property
    def name(self) -> str:
        """For the title bar and for suggested file names."""
        file = self.path or self.source
        return file.stem if file else "Untitled"

    @property
    def modified(self) -> bool:
        """A new result counts only where there is a project file that lacks it.

        Drafts that arrive after a save do not count, or closing would ask a second time.
        """
        now, saved = (r and (r.layout, r.options, r.result) for r in (self.run, self._saved_run))
        return not self.undo_stack.isClean() or (bool(self.path) and now != saved)

    def edit(self, plan: Plan, text: str) -> None:
        """Make `plan` the current one, as one undo step called `text`."""
        options = replace(self.options, rules=plan.rules, flows=plan.flows)
        self._push(text, plan.layout, options, plan.underlay)

    def set_options(self, options: Options, text: str) -> None:
        self._push(text, self.layout, options, self.underlay)

    def set_rules(self, rules: Rules, text: str) -> None:
        self.set_options(replace(self.options, rules=rules), text)

    def set_underlay(self, underlay: Underlay | None, text: str) -> None:
        self._push(text, self.layout, self.options, underlay)

    def restore(
        self, layout: Layout, options: Options, underlay: Underlay | None, text: str
    ) -> None:
        self._push(text, layout, options, underlay)

    def set_variants(self, variants: tuple[Variant, ...]) -> None:
        self._project = replace(self._project, variants=variants)
        self.mark_unsaved()

    def set_run(self, run: Run | None) -> None:
        if run is not self.run:
            self._project = replace(self._project, run=run)
            self.state_changed.emit()

    def replace(
        self,
        project: Project,
        path: Path | None = None,
        source: Path | None = None,
        digest: str = "",
    ) -> None:
        """Begin afresh with `project`, and no undo history."""
        self._project, self.path, self.source = project, path, source
        self._graph = self._problems = None
        self.digest, self._saved_run = digest, project.run
        self.revision += 1
        self.undo_stack.clear()
        self.undo_stack.setClean()  # clearing an empty stack does not undo `mark_unsaved`
        self.replaced.emit()
        self.changed.emit()
        self.state_changed.emit()

    def mark_unsaved(self) -> None:
        """The project differs from its file in a way that no undo takes back."""
        self.undo_stack.resetClean()
        self.state_changed.emit()

    def mark_saved(self, path: Path, digest: str) -> None:
        self.path, self.digest, self._saved_run = path, digest, self.run
        self.undo_stack.setClean()
        self.state_changed.emit()

    def _push(self, text: str, layout: Layout, options: Options, underlay: Underlay | None) -> None:
        if (layout, options, underlay) == (self.layout, self.options, self.underlay):
            return
        forth = _Step(Change.between(self.layout, layout), options, underlay)
        back = _Step(Change.between(layout, self.layout), self.options, self.underlay)
        self.undo_stack.push(_Command(text, self._take, forth, back))

    def _take(self, step: _Step) -> None:
        layout = step.change.applied_to(self.layout)
        if layout is not self.layout:
            self._graph = None
        self._problems = None
        run = self.run and relabelled(self.run, layout)
        self._project = replace(
            self._project, layout=layout, options=step.options, run=run, underlay=step.underlay
        )
        self.revision += 1
        self.changed.emit()
