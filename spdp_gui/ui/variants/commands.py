"""Keeping, renaming, deleting and restoring variants.

Only restoring is an undo step. A planner keeps a variant and then undoes the edits that led to
it, so as to try something else, and that must not take the variant away.
"""

from dataclasses import replace
from itertools import count

from PySide6.QtCore import QObject, Signal

from spdp_gui.layout.edits.resizing import in_unit
from spdp_gui.results.differences import is_solved, outcome
from spdp_gui.results.variants import Variant
from spdp_gui.ui.document import Document
from spdp_gui.ui.variants.name_dialog import NameDialog
from spdp_gui.ui.viewer.history import is_same
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.viewer.viewer import Viewer
from spdp_gui.ui.widgets.controls import run_dialog
from spdp_gui.ui.widgets.messages import ask


class VariantCommands(QObject):
    restored = Signal()
    message = Signal(str)

    def __init__(self, document: Document, viewer: Viewer, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._viewer = document, viewer
        viewer.keep_action.triggered.connect(self.keep)

    def keep(self) -> None:
        """The run that the viewer shows."""
        recording, variants = self._viewer.recording, self._document.variants
        if recording is None or (run := recording.run) is None:
            return
        about = f"Run {recording.number} ({outcome(run)}) is kept with its floor and rules."
        if self._viewer.out_of_date:
            about += " Those in the editor have changed since: to keep them, solve first."
        taken = {variant.name for variant in variants}
        name = next(name for k in count(len(taken) + 1) if (name := f"Variant {k}") not in taken)
        dialog = NameDialog(self._viewer.window(), "Keep", name, variants, about)
        if run_dialog(dialog):
            self._document.set_variants((*variants, Variant(dialog.name, run)))
            self._viewer.runs.refresh(recording)
            self.message.emit(f"Kept “{dialog.name}”. Compare it on the Variants page (Ctrl+3).")

    def rename(self, variant: Variant) -> None:
        variants = self._document.variants
        others = [other for other in variants if other is not variant]
        dialog = NameDialog(self._viewer.window(), "Rename", variant.name, others)
        if run_dialog(dialog) and dialog.name != variant.name:
            renamed = replace(variant, name=dialog.name)
            self._document.set_variants(tuple(renamed if v is variant else v for v in variants))

    def delete(self, variant: Variant) -> None:
        text = f"Delete “{variant.name}”, with its floor and result? Undo does not bring it back."
        if ask(self._viewer.window(), "Delete Variant", text, ["&Delete", "Cancel"]) != "Cancel":
            others = tuple(other for other in self._document.variants if other is not variant)
            self._document.set_variants(others)

    def restore(self, variant: Variant) -> None:
        document, history, run = self._document, self._viewer.history, variant.run
        # The underlay stays, and goes over to the variant's unit the way that the floor did.
        converted = document.layout.bounds != run.layout.bounds
        underlay = in_unit(document.plan, run.layout.unit, converted).underlay
        document.restore(run.layout, run.options, underlay, f"Restore “{variant.name}”")
        if is_solved(run) and not is_same(history.best, run):
            self._viewer.add(Recording.of(run))
            history.settle()
        self.restored.emit()
        self.message.emit(f"Restored “{variant.name}”. Undo brings back the floor before it.")
