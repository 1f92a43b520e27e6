"""Where the icons, the examples and the manual are, in a checkout, a wheel or a bundle."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

ICONS = _ROOT / "resources" / "icons"
EXAMPLES = _ROOT / "resources" / "examples"
MANUAL = _ROOT / "docs"
