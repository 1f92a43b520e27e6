"""What a solve gives: its records, the track, the check of it and the verdict. No Qt."""
