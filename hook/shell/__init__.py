"""Bash: parsing, word expansion, and walking a script with its folder and variables."""
