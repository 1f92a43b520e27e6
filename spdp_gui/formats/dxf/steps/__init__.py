"""The steps from a drawing's lines to its rooms. `survey.py` calls them in order."""
