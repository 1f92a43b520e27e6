"""Opening files in the window: progress, the DXF preview, and scaling an underlay."""
