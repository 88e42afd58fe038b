"""Programs that start other commands, which are looked through."""
