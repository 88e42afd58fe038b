"""Listing, comparing and restoring checkpoints. The hook saves them; nothing here imports Textual."""
