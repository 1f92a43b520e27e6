"""From Solve to export: the worker thread, the live path and the export dialog."""
