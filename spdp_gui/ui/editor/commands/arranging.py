"""The commands that place, split, merge and swap cells, and move their walls."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu

from spdp_gui.layout.edits import pairs, pasting
from spdp_gui.layout.edits.cells import new_cell
from spdp_gui.layout.edits.floating import Floating
from spdp_gui.layout.edits.walls import cells_beside, wall_moved
from spdp_gui.layout.graph.adjacency import neighbours
from spdp_gui.layout.graph.walls import Wall, wall_along
from spdp_gui.layout.model import Box, Point
from spdp_gui.layout.plan import Plan
from spdp_gui.layout.squares import shifted
from spdp_gui.layout.wording import area_text, listed, number
from spdp_gui.ui.editor.canvas import EditorCanvas
from spdp_gui.ui.editor.dialogs.places import LINES, BoxDialog, LineDialog
from spdp_gui.ui.widgets.controls import action, run_dialog
from spdp_gui.ui.widgets.messages import menu_text, reporting

_FIRST_SIDE = 8
"""Of the first typed cell, in squares."""


class Arranging(QObject):
    """Each works on the selection, or else on the chosen cell."""

    def __init__(self, canvas: EditorCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._state, self._document = canvas, canvas.state, canvas.state.document
        tip = "Type a new cell's name, size and position"
        self.add_action = action(self, "Add Cell b&y Size…", self.add, "T", tip=tip)
        self.place_action = action(self, "Position and Si&ze…", self._place, "P")
        self.wall_action = action(self, "Move &Wall…", self.move_wall, "W")
        self.split_action = action(self, "Spl&it…", self._ask_and_split, "K")
        self.merge_action = action(self, "Mer&ge", self._merge_selected, "M")
        self.swap_action = action(self, "&Swap", self._swap_selected, "S")
        self.actions = [
            *(self.add_action, self.place_action, self.wall_action),
            *(self.split_action, self.merge_action, self.swap_action),
        ]

    def add(self, corner: Point | None = None) -> None:
        """It is offered at the corner, or else beside the chosen cell and as large."""
        plan, grid, last = self._document.plan, self._state.grid, self._state.in_hand()
        with reporting(self._canvas, "Add Cell"):
            name = new_cell(plan.layout).name
            rows, columns = (min(_FIRST_SIDE, count) for count in grid.grid.shape)
            box = last.box if last else (grid.xs[0], grid.ys[0], grid.xs[columns], grid.ys[rows])
            offer = pasting.rectangle(plan, name, box)
            if corner:
                offer = offer.moved((shifted(corner[0], -box[0]), shifted(corner[1], -box[3])))
            else:
                offer = pasting.on_free_floor(offer)
            edit = partial(pasting.rectangle, plan)
            dialog = BoxDialog(self._canvas, grid.unit, offer.box, edit, name)
            if run_dialog(dialog):
                self._state.bring(dialog.floating, "Add Cell")

    def move_wall(self, wall: Wall | None = None) -> None:
        """Without a wall, the planner picks one of the cell's."""
        plan, graph = self._document.plan, self._document.graph
        cell = None if wall else self._state.cells_in_hand()[0]
        edges = () if cell is None else graph.cell_edges[cell]
        walls = [wall] if wall else sorted({wall_along(graph, edge) for edge in edges})
        lines = {self._wall_text(each, cell): each.at for each in walls}
        self._ask("Move Wall", lines, lambda k, to: wall_moved(plan, walls[k], to))

    def split(self, cell: int, axis: int, at: float) -> None:
        with reporting(self._canvas, "Split"):
            self._apply(pairs.divided(self._document.plan, cell, axis, at), "Split Cell", cell)

    def merge_menu(self, cell: int) -> QMenu:
        return self._partners(
            "Mer&ge With", cell, neighbours(self._document.graph)[cell], self._merge
        )

    def swap_menu(self, cell: int) -> QMenu:
        others = (k for k, area in enumerate(self._document.layout.areas) if area and k != cell)
        return self._partners("&Swap With", cell, others, self._swap)

    def _place(self) -> None:
        if (selection := self._state.in_hand()) is None:
            return

        def edit(_: str, box: Box) -> Floating:
            return selection.placed(box)

        unit, resizable = selection.piece.unit, len(selection.whole_cells) == 1
        dialog = BoxDialog(self._canvas, unit, selection.box, edit, resizable=resizable)
        if run_dialog(dialog):
            self._state.selecting_wanted.emit()
            self._state.lay(dialog.floating, "Position and Size")

    def _ask_and_split(self) -> None:
        for cell in self._state.cells_in_hand()[:1]:
            plan = self._document.plan
            left, bottom, right, top = pairs.cell_box(plan.layout, cell)
            middle = shifted(left, right) / 2, shifted(bottom, top) / 2
            lines, across = dict(zip(LINES, middle, strict=True)), top - bottom > right - left
            self._ask("Split Cell", lines, partial(pairs.divided, plan, cell), int(across))

    def _ask(
        self,
        title: str,
        lines: dict[str, float],
        edit: Callable[[int, float], Plan],
        first: int = 0,
    ) -> None:
        dialog = LineDialog(self._canvas, title, self._document.layout.unit, lines, edit, first)
        if run_dialog(dialog):
            self._apply(dialog.plan, title, self._state.cell)

    def _merge_selected(self) -> None:
        cells = self._state.cells_in_hand()
        self._merge(*cells) if len(cells) > 1 else self._pop_up(self.merge_menu(cells[0]))

    def _swap_selected(self) -> None:
        cells = self._state.cells_in_hand()
        self._swap(*cells) if len(cells) > 1 else self._pop_up(self.swap_menu(cells[0]))

    def _merge(self, heir: int, *others: int) -> None:
        with reporting(self._canvas, "Merge"):
            plan = pairs.merged(self._document.plan, [heir, *others])
            self._apply(plan, "Merge Cells", heir - sum(cell < heir for cell in others))

    def _swap(self, a: int, b: int) -> None:
        before = self._document.layout
        with reporting(self._canvas, "Swap"):
            self._apply(pairs.swapped(self._document.plan, a, b), "Swap Cells", a)
        after = self._document.layout
        if area_text(before.areas[a], before.unit) != area_text(after.areas[a], after.unit):
            sizes = (
                f"“{after.cells[k].name}” {area_text(after.areas[k], after.unit)}" for k in (a, b)
            )
            self._state.message.emit(f"They traded rooms, which gives {' and '.join(sizes)}.")

    def _apply(self, plan: Plan, text: str, cell: int | None) -> None:
        self._document.edit(plan, text)
        self._state.pick(cell)

    def _partners(
        self, title: str, cell: int, others: Iterable[int], edit: Callable[[int, int], None]
    ) -> QMenu:
        menu, cells = QMenu(title, self._canvas), self._document.layout.cells
        menu.setStyleSheet("menu-scrollable: 1")
        for other in sorted(others, key=lambda k: cells[k].name.casefold()):
            menu.addAction(menu_text(cells[other].name[:60]), partial(edit, cell, other))
        menu.setEnabled(not menu.isEmpty())
        return menu

    def _pop_up(self, menu: QMenu) -> None:
        if menu.isEmpty():
            self._state.message.emit(
                f"There is no cell to {menu.title().replace('&', '').lower()}."
            )
            menu.deleteLater()
            return
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        first, heading = menu.actions()[0], action(menu, menu.menuAction().iconText())
        heading.setEnabled(False)
        menu.insertAction(first, heading)
        menu.popup(self._canvas.menu_place())
        menu.setActiveAction(first)

    def _wall_text(self, wall: Wall, cell: int | None) -> str:
        layout, (across, along) = self._document.layout, ("xy", "yx")[wall.axis]
        names = [layout.cells[k].name[:30] for k in cells_beside(layout, wall) if k != cell]
        beside = f"Next to {listed(names, 3)}" if names else "Outer wall"
        span = f"from {along} = {number(wall.low, 9)} to {number(wall.high, 9)}"
        return f"{beside}, {span}, now at {across} = {number(wall.at, 9)}"
