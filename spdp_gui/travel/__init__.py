"""What a track means for the flows: stations, travel, the fleet, and designs with less. No Qt."""
