#!/bin/sh
# Put SPDP in this user's menu and let it open .spdp files. With --remove, undo that.
set -eu

here=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/spdp.desktop
type=$data/mime/packages/spdp.xml
svg=$data/icons/hicolor/scalable/apps/spdp.svg
png=$data/icons/hicolor/256x256/apps/spdp.png

case ${1:-} in
"")
    install -Dm644 "$here/desktop/spdp.xml" "$type"
    install -Dm644 "$here/desktop/spdp.svg" "$svg"
    install -Dm644 "$here/desktop/spdp.png" "$png"
    mkdir -p "$data/applications"
    # A desktop entry escapes twice: once within the quotes, and once as a string.
    program=$(printf '%s' "$here/spdp-gui" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    # GLib looks for the program before it undoes %%, so such a path is handed to env.
    case $here in *%*) runner="env " ;; *) runner="" ;; esac
    {
        grep -v '^Exec=' "$here/desktop/spdp.desktop"
        printf 'Exec=%s"%s" %%f\n' "$runner" "$program"
    } >"$entry"
    echo "SPDP is in your menu, and opens .spdp files. Run this again if you move the folder."
    ;;
--remove)
    rm -f "$entry" "$type" "$svg" "$png"
    echo "SPDP is no longer registered."
    ;;
*)
    echo "usage: $0 [--remove]" >&2
    exit 2
    ;;
esac

refresh() {
    if ! command -v "$1" >/dev/null; then
        echo "$1 is not installed, so the file manager may not know .spdp files." >&2
    elif [ -d "$2" ]; then
        "$1" "$2"
    fi
}
refresh update-mime-database "$data/mime"
refresh update-desktop-database "$data/applications"
