"""The floor, its checks and its graphs. No Qt."""
