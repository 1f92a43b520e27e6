"""The editor's page: tools on the left, the floor in the middle, lists on the right."""

from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QHideEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QSizePolicy,
    QSpinBox,
    QSplitter,
    QTabWidget,
    QWidget,
)

from spdp_gui.layout.edits.floating import Floating
from spdp_gui.results.track import Track
from spdp_gui.ui.document import Document
from spdp_gui.ui.editor.canvas import EditorCanvas
from spdp_gui.ui.editor.commands.arranging import Arranging
from spdp_gui.ui.editor.commands.clipboard import Clipboard
from spdp_gui.ui.editor.commands.context_menu import context_menu
from spdp_gui.ui.editor.commands.floor import FloorCommands
from spdp_gui.ui.editor.panels.cell_list import CellList
from spdp_gui.ui.editor.panels.problem_list import ProblemList
from spdp_gui.ui.editor.panels.rules import RulesPanel
from spdp_gui.ui.editor.panels.underlay_bar import UnderlayBar
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.editor.tools.grid_line import GridLine
from spdp_gui.ui.editor.tools.paint import Brush, Eraser, Fill, Rectangle
from spdp_gui.ui.editor.tools.rules import AisleCell, BlockBorder, FixedEnd, RequireBorder
from spdp_gui.ui.editor.tools.select.tool import Select
from spdp_gui.ui.editor.tools.tool import Pointer, Tool
from spdp_gui.ui.widgets.controls import action, add_items, column, note, row
from spdp_gui.ui.widgets.toolbar import FittingToolBar

TOOL_GROUPS: tuple[tuple[type[Tool], ...], ...] = (
    (Rectangle, Brush, Fill, Eraser, Select, GridLine),
    (AisleCell, BlockBorder, RequireBorder, FixedEnd),
)
_LARGEST_BRUSH = 50


class EditorPage(QWidget):
    wanted = Signal()
    """One of the editor's commands was given, so the page should be on show."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._live_track: Track | None = None
        self.state = EditorState(document, self)
        self.canvas = EditorCanvas(self.state)
        self.commands = FloorCommands(self.canvas)
        self.clipboard = Clipboard(self.canvas)
        self.arranging = Arranging(self.canvas)
        self.cells = CellList(self.state)
        self.rules = RulesPanel(self.state)
        self.problems = ProblemList(self.state)
        self.underlay = UnderlayBar(self.state)
        self.hint = note()
        self.brush_size = QSpinBox(minimum=1, maximum=_LARGEST_BRUSH, prefix="Size ")
        self.tabs = QTabWidget(documentMode=True)
        self.splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        self._make_actions()
        self._lay_out()
        self._connect()
        self.setFocusProxy(self.canvas)
        self.rules.refresh()
        self.underlay.refresh()
        self.tool_actions[Rectangle].trigger()

    def show_live_track(self, track: Track | None) -> None:
        self._live_track = track
        self._show_track()

    def _make_actions(self) -> None:
        group = QActionGroup(self)
        self.tool_actions: dict[type[Tool], QAction] = {}
        self.tool_items: list[QAction | None] = []
        """The tools for a menu or a toolbar, with None between the groups."""
        for kinds in TOOL_GROUPS:
            for kind in kinds:
                use = partial(self._use, kind(self.canvas))
                self.tool_actions[kind] = action(
                    group,
                    kind.name,
                    use,
                    kind.key,
                    icon_name=kind.icon,
                    tip=f"{kind.name}: {kind.tip}",
                    checkable=True,
                )
            self.tool_items += [*(self.tool_actions[kind] for kind in kinds), None]
        self.tool_items.pop()
        self.brush_actions = [
            action(self, "&Larger Brush", self.brush_size.stepUp, "]"),
            action(self, "&Smaller Brush", self.brush_size.stepDown, "["),
        ]
        keys = QKeySequence.StandardKey
        # Not the platform's own keys for Delete: on Linux they include Ctrl+D.
        self.delete_action = action(self, "&Delete", self._delete, "Del", "Backspace")
        self.select_all_action = action(self, "Select &All", self._select_all, keys.SelectAll)

    def _lay_out(self) -> None:
        policy = QSizePolicy.Policy
        strip = FittingToolBar("tools", Qt.Orientation.Vertical, 22)
        add_items(strip, self.tool_items)
        strip.show_words(list(self.tool_actions.values()))
        for command in self.tool_actions.values():
            strip.widgetForAction(command).setSizePolicy(policy.Expanding, policy.Fixed)

        self.hint.setSizePolicy(policy.Ignored, policy.Ignored)
        self.brush_size.setToolTip("The width of the brush, in squares ([ and ])")
        self.brush_size.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        bar = QFrame()
        bar.setObjectName("hints")
        bar.setLayout(row(self.brush_size, self.hint, self.underlay, stretching=self.hint))
        bar.setFixedHeight(2 * self.fontMetrics().height() + 8)
        if layout := bar.layout():
            layout.setContentsMargins(10, 0, 6, 0)

        self.tabs.addTab(self.cells, "Cells")
        self.tabs.addTab(self.rules, "Rules")
        self.splitter.addWidget(column(bar, self.canvas))
        self.splitter.addWidget(column(self.tabs, self.problems))
        self.splitter.setStretchFactor(0, 1)
        self.splitter.setSizes([900, 310])
        page = row(strip, self.splitter)
        page.setContentsMargins(0, 0, 0, 0)
        page.setSpacing(0)
        self.setLayout(page)

    def _connect(self) -> None:
        self.brush_size.valueChanged.connect(self._set_brush_size)
        self.canvas.drafted.connect(self.problems.follow_draft)
        self.canvas.rename_wanted.connect(self.cells.rename)
        self.canvas.menu_wanted.connect(self._show_menu)
        self.clipboard.noticed.connect(self.wanted)
        self.state.selecting_wanted.connect(self._take_select_tool)
        self.underlay.added.connect(self.wanted)
        self.cells.wanted.connect(self._show_cells)
        self.cells.finished.connect(self.canvas.setFocus)
        self.cells.new_action.triggered.connect(self._take_paint_tool)
        self.rules.counted.connect(self._show_rule_count)
        for signal in (self.state.cell_changed, self.state.selection_changed):
            signal.connect(self._show_hint)
            signal.connect(self._enable_commands)
        self._document.changed.connect(self._show_track)
        self._document.state_changed.connect(self._show_track)
        self._document.replaced.connect(self.tool_actions[Rectangle].trigger)

    def showEvent(self, event: QShowEvent) -> None:
        self._enable_commands()

    def hideEvent(self, event: QHideEvent) -> None:
        self._enable_commands()

    def _enable_commands(self) -> None:
        """On the other page, a key must not change a floor that cannot be seen."""
        count = len(self.state.cells_in_hand()) if self.isVisible() else 0
        clipboard, arranging = self.clipboard, self.arranging
        for command in (*clipboard.actions, *arranging.actions):
            command.setEnabled(
                count > 0 or command in (clipboard.paste_action, arranging.add_action)
            )
        arranging.wall_action.setEnabled(count == 1)
        arranging.split_action.setEnabled(count == 1)
        arranging.swap_action.setEnabled(count in (1, 2))

    def _show_menu(self, pointer: Pointer | None, at: QPoint) -> None:
        context_menu(self, pointer).popup(at)

    def _use(self, tool: Tool) -> None:
        self.canvas.set_tool(tool)
        self.brush_size.setVisible(tool.has_size)
        self._show_hint()
        self.wanted.emit()
        self.canvas.setFocus()

    def _take_paint_tool(self) -> None:
        draws = type(self.canvas.tool) in (Rectangle, Brush, Fill)
        self.tool_actions[type(self.canvas.tool) if draws else Rectangle].trigger()

    def _take_select_tool(self) -> None:
        self.wanted.emit()
        self.canvas.setFocus()
        if not self.state.selects:
            self.tool_actions[Select].trigger()

    def _select_all(self) -> None:
        self._take_select_tool()
        self.state.select(Floating.framed(self._document.plan, self._document.layout.bounds))

    def _delete(self) -> None:
        if not self.isVisible():
            return
        if self.rules.list.hasFocus():
            self.rules.remove()
        elif self.state.selection:
            self._document.edit(self.state.selection.removed(), "Delete")
        else:
            self.cells.delete()

    def _set_brush_size(self, size: int) -> None:
        self.state.brush_size = size

    def _show_hint(self) -> None:
        self.hint.setText(" ".join(self.canvas.tool.hint.split()))

    def _show_cells(self) -> None:
        self.wanted.emit()
        self.tabs.setCurrentWidget(self.cells)

    def _show_rule_count(self, count: int) -> None:
        self.tabs.setTabText(1, f"Rules ({count})" if count else "Rules")

    def _show_track(self) -> None:
        """The live path, or else the last result for as long as it is up to date."""
        self.canvas.show_track(self._live_track or self._document.project.track)
