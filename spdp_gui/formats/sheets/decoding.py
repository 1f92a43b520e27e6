"""Text from bytes, however a spreadsheet or an editor saved it."""

import codecs
import locale
import re

from spdp_gui.errors import InputError
from spdp_gui.formats.names import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN = ("äöüßé", "àâæçéèêëîïôœùûüÿ", "áéíñóúüºª", "áâãàçéêíóôõúºª", "àèéìòù", "åäöæøé")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıi̇öşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
}
"""The accented letters of the languages that each Latin code page is used for."""
_OTHER_PAGES = ("cp1251", "cp932", "gbk", "cp949", "cp950", "cp1253", "cp1255", "cp1256", "cp874")
_SIGNS = "\xa0°²µ×–—‘’“”„«»€£§…·½−"


def decoded(content: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding had to be guessed."""
    if encoding := encoding or _marked(content):
        try:
            return _checked(content.decode(encoding)), []
        except LookupError as error:
            raise InputError(f"There is no text encoding called {quoted(encoding)}.") from error
        except UnicodeError as error:
            raise InputError(f"The file is damaged, or is not {encoding} text.") from error
    try:
        return _checked(content.decode("utf-8")), []
    except UnicodeDecodeError as error:
        _checked(content.decode("latin-1"))
        if _is_mostly_utf8(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"The file is UTF-8, but line {line} has a letter in another encoding. "
                "Type that letter again, and save the file."
            ) from error
    page = _code_page(content)
    text = content.decode(page, "replace")
    example = next((w for w in re.split(r'[,;\t\r\n"]', text) if not w.isascii()), "")
    return text, [
        f"The file is not UTF-8, and was read in the code page {page}. If {quoted(example)} "
        "looks wrong, save the file as “CSV UTF-8”."
    ]


def _marked(content: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if abs(even - odd) > len(content[:2000]) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _checked(text: str) -> str:
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if re.search("[\x00-\x08\x0e-\x19\ud800-\udfff]", text):
        raise InputError("This is not a text table: it holds binary data.")
    return text


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    return len(re.findall("[^\x00-\x7f\ufffd]", text)) > 2 * text.count("\ufffd")


def _code_page(content: bytes) -> str:
    """A table has too few words for letter statistics, so Latin pages are told by alphabet."""
    words = list(dict.fromkeys(re.findall(rb'[^,;\t\r\n"]+', content)))
    sample = b" ".join([word for word in words if not word.isascii()][:500])
    from_a_mac = b"\r" in content and b"\n" not in content
    local = "mac_roman" if from_a_mac else locale.getencoding().lower()
    for page in sorted(_ALPHABETS, key=lambda page: page != local):
        if _is_spelt_in(sample.decode(page, "replace"), _ALPHABETS[page]):
            return page
    if _is_spelt_in(sample.decode("cp1252", "replace"), ("".join(_WESTERN) + "ðþý",)):
        return "cp1252"
    if local in _OTHER_PAGES:
        return local

    from charset_normalizer import from_bytes

    pages = [page for page in _OTHER_PAGES if not _is_garbled(sample.decode(page, "replace"))]
    pages = [page for page in pages if page != "cp949" or _is_korean(sample)]
    best = from_bytes(sample, cp_isolation=[*pages, "cp1252", "cp1250"]).best()
    return best.encoding if best else "cp1252"


def _is_korean(sample: bytes) -> bool:
    """Chinese shares its bytes with Korean, but then gives syllables with rare endings."""
    codes = [ord(c) - ord("가") for c in sample.decode("cp949", "replace") if not c.isascii()]
    usual = sum(0 <= code < 11172 and code % 28 in (0, 1, 4, 8, 16, 17, 21) for code in codes)
    return usual > 0.85 * len(codes)


def _is_spelt_in(text: str, alphabets: tuple[str, ...]) -> bool:
    only_accents = re.search(r"[^\x00-\x7f\xa0]{5}|(?<![a-zA-Z])[^\x00-\x7f\xa0]{3,}\b", text)
    letters = {letter for letter in text.lower() if not letter.isascii()} - set(_SIGNS)
    in_one_language = any(letters <= set(alphabet) for alphabet in alphabets)
    return in_one_language and not only_accents and not _is_garbled(text)


def _is_garbled(text: str) -> bool:
    """Whether it has what a wrong code page leaves: signs or capitals in words, half-width kana."""
    if re.search(r"[^\W\d][„“”…€µ×][^\W\d]|[£§][^\W\d]|[^\W\d][£§]|[\uff61-\uff9f\ufffd]", text):
        return True
    if re.search("[a-z][\u0370-\u06ff]|[\u0370-\u06ff][a-z\u4e00-\u9fff]", text):  # mixed scripts
        return True
    return any(
        b.isupper() and not b.isascii() and (a.islower() or (a.isupper() and c.islower()))
        for a, b, c in zip(text, text[1:], text[2:] + " ", strict=False)
    )
