"""Listing, editing, trusting and proposing rules."""
