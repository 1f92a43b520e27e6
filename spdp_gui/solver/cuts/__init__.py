"""What the cut loops for paths and for networks share."""
