"""The editor's commands, as its menus and keys give them."""
