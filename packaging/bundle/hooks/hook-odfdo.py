"""odfdo looks up its own version as it is imported."""

from PyInstaller.utils.hooks import copy_metadata

datas = copy_metadata("odfdo")
