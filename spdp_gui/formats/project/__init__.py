"""The project file: versioned JSON, described in docs/formats.md.

Options, records and the underlay are stored under the names of their fields, so renaming a field
changes the format. The sample of each version in the tests guards against that.
"""

from spdp_gui.formats.project.file import read, save

__all__ = ["read", "save"]
