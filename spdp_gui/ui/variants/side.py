"""Half of the comparison: the choice of a variant, its commands, and its floor."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from spdp_gui.drawing.scene import Scene
from spdp_gui.results.differences import outcome
from spdp_gui.results.records import Run
from spdp_gui.results.variants import Variant
from spdp_gui.ui.document import BLANK_FLOOR, Document
from spdp_gui.ui.variants.commands import VariantCommands
from spdp_gui.ui.variants.twin_view import TwinView
from spdp_gui.ui.widgets.controls import action, button_for, row, stack

_EDITOR = "Floor in the editor"


class Side(QWidget):
    chosen = Signal()

    def __init__(self, title: str, document: Document, commands: VariantCommands) -> None:
        super().__init__()
        self._document = document
        self.choice = QComboBox()
        self.choice.setAccessibleName(title)
        self.choice.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.choice.activated.connect(self.chosen)
        self.view = TwinView(Scene(BLANK_FLOOR, document.options))
        self.restore_action, self.rename_action, self.delete_action = self._commands = [
            action(self, text, partial(self._apply, command), icon_name=picture, tip=tip)
            for text, command, picture, tip in [
                ("Restore", commands.restore, "floor", "Put this variant back in the editor"),
                ("Rename…", commands.rename, "rename", "Rename this variant"),
                ("Delete…", commands.delete, "delete", "Delete this variant"),
            ]
        ]
        buttons = [button_for(each, each is self.restore_action) for each in self._commands]
        header = row(self.choice, *buttons, stretching=self.choice)
        header.setContentsMargins(8, 6, 8, 6)
        header.setSpacing(4)
        stack(self, header, self.view, margin=0, gap=0).setStretch(1, 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    @property
    def shown(self) -> Variant:
        return self._choices()[self.choice.currentIndex()]

    def offer(self, index: int) -> None:
        """List the variants and then the editor's floor, and choose one of them."""
        self.choice.clear()
        self.choice.addItems([f"{each.name}  ·  {outcome(each.run)}" for each in self._choices()])
        self.choice.setCurrentIndex(index)

    def show_choice(self, changed_cells: list[int]) -> None:
        self.view.show_run(self.shown.run, changed_cells)
        for command in self._commands:
            command.setEnabled(self.choice.currentIndex() < len(self._document.variants))

    def _choices(self) -> list[Variant]:
        project = self._document.project
        run = project.current_run or Run(project.layout, project.options)
        return [*project.variants, Variant(_EDITOR, run)]

    def _apply(self, command: Callable[[Variant], None]) -> None:
        command(self.shown)
