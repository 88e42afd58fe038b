"""The Rules tab, and the dialog that makes a rule from a call."""
