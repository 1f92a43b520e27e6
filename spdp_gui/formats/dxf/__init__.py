"""DXF drawings. Reading goes: file → `loading` → `drawing` → `steps` → `importer`."""
