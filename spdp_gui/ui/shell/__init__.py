"""The frame round the pages: menus, bars, files, recovery, settings and the manual."""
