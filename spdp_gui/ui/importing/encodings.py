"""The encodings that the window offers for a text table, by the names that people know."""

ENCODINGS = {
    "Automatic": None,
    "Unicode (UTF-8)": "utf-8",
    "Western (Windows)": "cp1252",
    "Western (DOS)": "cp850",
    "Western (Mac)": "mac_roman",
    "Central European": "cp1250",
    "Baltic": "cp1257",
    "Turkish": "cp1254",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Hebrew": "cp1255",
    "Arabic": "cp1256",
    "Thai": "cp874",
    "Japanese": "cp932",
    "Korean": "cp949",
    "Chinese (simplified)": "gbk",
    "Chinese (traditional)": "cp950",
}
