"""Variants in the project file. Each has its whole floor, and so depends on no other part."""

from dataclasses import dataclass
from typing import Any

from spdp_gui.errors import InputError
from spdp_gui.formats.document import Progress
from spdp_gui.formats.project.floor import decode_floor, encode_floor
from spdp_gui.formats.project.run import decode_run, encode_run
from spdp_gui.formats.project.typed_json import decode, encode
from spdp_gui.layout.model import Layout
from spdp_gui.results.records import Options, Run
from spdp_gui.results.variants import Variant, checked_name


@dataclass(frozen=True)
class _Kept:
    name: str
    layout: Layout
    options: Options


def encode_variant(variant: Variant) -> Any:
    run = variant.run
    kept = encode(_Kept(variant.name, run.layout, run.options), {Layout: encode_floor})
    return kept | {"run": encode_run(run, run.layout)}


def decode_variants(data: Any, progress: Progress) -> tuple[tuple[Variant, ...], list[str]]:
    """The variants, and a notice for each loss. One whose run is damaged keeps its floor."""
    if not isinstance(data, list):
        return (), ["The saved variants are damaged and were left out: they must be a list."]
    variants, notices = list[Variant](), []
    for k, item in enumerate(data):
        progress(0)
        try:
            kept = decode(_Kept, item, f"variants[{k}]", {Layout: decode_floor})
            name = checked_name(kept.name, variants)
        except InputError as error:
            notices.append(f"Variant {k + 1} is damaged and was left out: {error}")
            continue
        try:
            run = decode_run(item.get("run"), kept.layout)
        except InputError as error:
            notices.append(f"The variant “{name}” has lost its result, which is damaged: {error}")
            run = Run(kept.layout, kept.options)
        variants.append(Variant(name, run))
    return tuple(variants), [f"{notice.rstrip('.')}." for notice in notices]
