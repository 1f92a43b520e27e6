"""What stands in the way of solving, with the place and a way to mend it."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from spdp_gui.layout.checks import Problem, ProblemKind, find_obstacles, find_problems
from spdp_gui.layout.edits.cells import deleted, split
from spdp_gui.layout.edits.draft import Draft
from spdp_gui.layout.edits.rules import without_cause
from spdp_gui.layout.graph.borders import border_graph
from spdp_gui.layout.wording import counted
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.controls import stack
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.ui.widgets.messages import reporting

_CURES = {
    ProblemKind.SPLIT_CELL: "Split into Separate Cells",
    ProblemKind.UNPAINTED_CELL: "Delete the Cell",
    ProblemKind.RULE: "Remove the Rule",
    ProblemKind.GAPS: "Use the Gaps as Aisles",
    ProblemKind.NO_AISLE: "Leave Such Cells Unserved",
}
_REST_MS = 300
_QUICK_SQUARES, _QUICK_CELLS = 100_000, 100


class ProblemList(QWidget):
    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self._state, self._document = state, state.document
        self._problems: list[Problem] = []
        self._draft: Draft | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._refresh)
        self.heading = QLabel()
        self.list = QListWidget()
        self.list.setAccessibleName("Problems")
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setFixedHeight(6 * self.fontMetrics().lineSpacing())
        self.list.currentRowChanged.connect(self._show_place)
        self.list.clicked.connect(self._show_place)
        self.cure = QPushButton()
        self.cure.clicked.connect(self._apply_cure)

        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        stack(self, self.heading, self.list, self.cure)
        self._document.changed.connect(self._refresh)
        self._refresh()

    def follow_draft(self, draft: Draft | None) -> None:
        """Check a stroke whenever the brush rests, unless the check itself would be felt."""
        if draft and (draft.marks.size > _QUICK_SQUARES or len(draft.layout.cells) > _QUICK_CELLS):
            return
        had_draft, self._draft = self._draft is not None, draft
        if draft or had_draft:
            self._rest.start()

    def _refresh(self) -> None:
        self._rest.stop()
        if self._draft:
            layout = self._draft.finished()
            problems = find_problems(layout, border_graph(layout), self._document.rules)
        else:
            document = self._document
            problems = document.problems
            if not any(problem.prevents_solving for problem in problems):
                problems = problems + find_obstacles(
                    document.layout, document.graph, document.rules
                )
        empty = any(problem.kind == ProblemKind.EMPTY_FLOOR for problem in problems)
        self._problems = sorted([] if empty else problems, key=lambda p: not p.is_serious)
        signs = {True: icon("warning"), False: icon("info")}
        with QSignalBlocker(self.list):
            self.list.clear()
            for problem in self._problems:
                self.list.addItem(QListWidgetItem(signs[problem.is_serious], problem.message))
            self.list.setCurrentRow(0)
        self.list.setVisible(bool(self._problems))
        self._offer_cure()
        blocking = sum(problem.is_serious for problem in problems)
        verdict = f"{counted(blocking, 'problem')} to mend" if blocking else "✓ Ready to solve"
        self.heading.setText("The floor is empty" if empty else verdict)

    @property
    def _current(self) -> Problem | None:
        index = self.list.currentRow()
        return self._problems[index] if index >= 0 else None

    def _offer_cure(self) -> None:
        problem = self._current
        self.cure.setVisible(bool(problem and (problem.cure or problem.kind != ProblemKind.GAPS)))
        if problem:
            self.cure.setText(_CURES[problem.kind])

    def _show_place(self) -> None:
        self._offer_cure()
        if problem := self._current:
            if problem.cell is not None:
                self._state.choose(problem.cell)
            self._state.show_place(problem.place)

    def _apply_cure(self) -> None:
        problem, document, plan = self._current, self._document, self._document.plan
        if problem and problem.cure:
            document.set_rules(problem.cure, self.cure.text())
            return
        if problem is None or problem not in document.problems:
            return
        with reporting(self, self.cure.text()):
            if problem.cell is None:
                rules = without_cause(plan.layout, document.graph, plan.rules, problem)
                document.edit(replace(plan, rules=rules), "Remove Rule")
            elif problem.kind == ProblemKind.SPLIT_CELL:
                document.edit(split(plan, problem.cell), "Split Cell")
            else:
                document.edit(deleted(plan, problem.cell), "Delete Cell")
