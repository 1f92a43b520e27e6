"""Why a floor has no track, and what would give it one."""
