"""DXF drawings. Reading goes: file → `loading` → `drawing` → `walls` → `rooms` → `importer`."""
