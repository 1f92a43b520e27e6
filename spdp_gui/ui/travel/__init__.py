"""The Travel page: the flows, what the track means for them, and designs with less travel."""
