"""The light and the dark look, and the choice between them."""

from string import Template

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QActionGroup, QColor, QPalette
from PySide6.QtWidgets import QApplication

from spdp_gui.ui.widgets.controls import action

_LIGHT = {
    "window": "#f4f5f7",
    "base": "#ffffff",
    "button": "#fbfbfc",
    "text": "#1d232a",
    "faint": "#59636e",
    "disabled": "#a0a7af",
    "line": "#d8dce1",
    "hover": "#e6e9ed",
    "chosen": "#d6e6fa",
    "accent": "#0b63c5",
    "link": "#0b63c5",
}
_DARK = {
    "window": "#26292e",
    "base": "#1c1f23",
    "button": "#363a41",
    "text": "#e4e7eb",
    "faint": "#a3abb5",
    "disabled": "#6c737c",
    "line": "#3e434b",
    "hover": "#363a41",
    "chosen": "#27466b",
    "accent": "#2a74d0",
    "link": "#7db4f5",
}
_ROLES = {
    "window": ["Window", "AlternateBase"],
    "base": ["Base", "ToolTipBase"],
    "button": ["Button"],
    "text": ["WindowText", "Text", "ButtonText", "ToolTipText"],
    "faint": ["PlaceholderText"],
    "line": ["Mid"],
    "accent": ["Highlight", "Accent"],
    "link": ["Link", "LinkVisited"],
}
_STYLE_SHEET = Template("""
QMenuBar, QToolBar { background: $window; border: none; }
QMenuBar::item { padding: 5px 9px; }
QMenuBar::item:selected { background: $hover; border-radius: 4px; }
QMenu { selection-background-color: $chosen; selection-color: $text; }
QToolBar { spacing: 2px; padding: 4px; }
QToolBar#main, QFrame#hints { border-bottom: 1px solid $line; }
QToolBar#tools { border-right: 1px solid $line; }
QToolBar#tools QToolButton { padding: 3px 2px; }
QToolBar::separator { background: $line; width: 1px; height: 1px; margin: 5px; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px; }
QToolButton[popupMode="MenuButtonPopup"] { padding-right: 16px; }
QToolButton:hover { background: $hover; }
QToolButton:focus { border-color: $accent; }
QToolButton:checked, QToolButton:pressed { background: $chosen; }
QToolButton::menu-indicator { image: none; }
QToolButton#primary:enabled { background: $chosen; border-color: $accent; }
QToolButton#primary { font-weight: bold; padding: 3px 10px; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
/* The arrows of Qt's own file dialog are black in both themes. */
#backButton:enabled, #forwardButton:enabled, #toParentButton:enabled { background: $disabled; }
QStatusBar { border-top: 1px solid $line; }
QStatusBar::item { border: none; }
QSplitter::handle { background: $line; }
QTabWidget::pane { border: none; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { padding: 9px 14px; color: $faint; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: $text; }
QTabBar::tab:selected { color: $text; border-bottom-color: $link; }
QTreeView, QListWidget, QTableView { border: 1px solid $line; }
QTreeView::item, QListWidget::item { padding: 3px 2px; }
QTreeView::item:selected, QListWidget::item:selected { background: $chosen; color: $text; }
QHeaderView::section {
    background: $base; color: $faint; padding: 4px 6px;
    border: none; border-bottom: 1px solid $line;
}
QAbstractItemView { outline: none; }
QTreeView:focus, QListWidget:focus { border-color: $link; }
QCheckBox::indicator:unchecked, QTreeView::indicator:unchecked {
    width: 12px; height: 12px; border: 1px solid $disabled; border-radius: 2px; background: $base;
}
QLabel[role="note"] { color: $faint; }
QPushButton#remedy { background: $chosen; border: 1px solid $line; border-radius: 5px; }
QPushButton#remedy:hover, QPushButton#remedy:focus { border-color: $accent; }
QFrame#notices { background: $chosen; }
QToolTip { background: $base; color: $text; border: 1px solid $line; padding: 3px; }
""")
_SETTING = "window/theme"
_SCHEMES = {
    "System": Qt.ColorScheme.Unknown,
    "Light": Qt.ColorScheme.Light,
    "Dark": Qt.ColorScheme.Dark,
}


class Themes(QObject):
    """Applies the remembered theme to the whole application, and offers an action for each."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._group = QActionGroup(self)
        self.actions = [
            action(self._group, name, self._choose, checkable=True) for name in _SCHEMES
        ]
        remembered = QSettings().value(_SETTING)
        next((a for a in self.actions if a.text() == remembered), self.actions[0]).setChecked(True)
        QApplication.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def _choose(self) -> None:
        QSettings().setValue(_SETTING, self._group.checkedAction().text())
        self._apply()

    def _apply(self) -> None:
        app, hints = QApplication.instance(), QApplication.styleHints()
        assert isinstance(app, QApplication)
        scheme = _SCHEMES[self._group.checkedAction().text()]
        hints.setColorScheme(scheme)  # for the title bar, where the platform can
        if scheme == Qt.ColorScheme.Unknown:
            scheme = hints.colorScheme()
        colors = _DARK if scheme == Qt.ColorScheme.Dark else _LIGHT
        if app.styleSheet() != (sheet := _STYLE_SHEET.substitute(colors)):
            app.setPalette(_palette(colors))
            app.setStyleSheet(sheet)


def _palette(colors: dict[str, str]) -> QPalette:
    palette = QPalette(QColor(colors["button"]), QColor(colors["window"]))
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(QPalette.ColorRole[role], QColor(colors[name]))
    for role in _ROLES["text"]:
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[role], colors["disabled"])
    palette.setColor(QPalette.ColorRole.HighlightedText, QColor("white"))
    return palette
