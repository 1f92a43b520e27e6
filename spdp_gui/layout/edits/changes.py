"""The step from one layout to another, small enough to keep thousands of them for undo."""

import zlib
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from spdp_gui.layout.model import Grid, Layout
from spdp_gui.layout.squares import Block, bounding_block


@dataclass(frozen=True)
class Change:
    """Only the fields that differ, and the squares of the block that differs, compressed."""

    fields: dict[str, Any]
    shape: tuple[int, ...]
    block: Block | None
    squares: bytes

    @classmethod
    def between(cls, old: Layout, new: Layout) -> Self:
        names = "xs", "ys", "cells", "unit", "angle"
        fields = {n: getattr(new, n) for n in names if getattr(new, n) != getattr(old, n)}
        if old.grid.shape == new.grid.shape:
            block = bounding_block(old.grid != new.grid)
        else:
            block = slice(None), slice(None)
        squares = zlib.compress(new.grid[block].tobytes(), 1) if block else b""
        return cls(fields, new.grid.shape, block, squares)

    def applied_to(self, old: Layout) -> Layout:
        if self.block is None:
            return replace(old, **self.fields) if self.fields else old
        same_size = old.grid.shape == self.shape
        grid: Grid = old.grid.copy() if same_size else np.empty(self.shape, np.int16)
        target = grid[self.block]
        target[:] = np.frombuffer(zlib.decompress(self.squares), np.int16).reshape(target.shape)
        return replace(old, grid=grid, **self.fields)
