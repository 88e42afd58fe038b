"""Passport, floor, rules and presets: from effects to a decision."""
