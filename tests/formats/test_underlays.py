import io

import pytest
from PIL import Image
from pypdf import PdfWriter

from spdp_gui.errors import InputError
from spdp_gui.formats.underlays import read_original


def test_a_picture_is_kept_as_it_is_and_placed_by_a_point(tmp_path):
    Image.new("RGB", (200, 100)).save(tmp_path / "plan.png")
    original = read_original(tmp_path / "plan.png")
    assert original.underlay.image == (tmp_path / "plan.png").read_bytes()
    assert original.placed(0.1, (50, 10), (0, 0)).box == (-5, -1, 15, 9)


def test_a_photo_is_turned_upright(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (200, 100)).save(tmp_path / "plan.jpg", exif=exif)
    underlay = read_original(tmp_path / "plan.jpg").underlay
    assert underlay.box == (0, 0, 100, 200)
    assert Image.open(io.BytesIO(underlay.image)).size == (100, 200)


def test_a_turned_pdf_page_is_upright_and_a_bad_pdf_is_refused(tmp_path):
    path = tmp_path / "plan.pdf"
    Image.new("RGB", (200, 20)).save(path)
    writer = PdfWriter(path)
    writer.pages[0].rotate(90)
    writer.write(path)
    assert read_original(path).underlay.box == pytest.approx((0, 0, 500, 5000), abs=1)
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(path)
    with pytest.raises(InputError, match="has a password"):
        read_original(path)
    path.write_text("words")
    with pytest.raises(InputError, match="is no PDF"):
        read_original(path)


def test_a_bad_picture_is_refused_with_the_cause(tmp_path):
    path = tmp_path / "plan.png"
    Image.new("1", (9000, 9000)).save(path)
    with pytest.raises(InputError, match="more than 60,000,000 pixels"):
        read_original(path)
    Image.effect_noise((99, 99), 50).save(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="damaged"):
        read_original(path)
    path.write_text("words")
    with pytest.raises(InputError, match="not a PNG or JPEG"):
        read_original(path)
