"""What the hook keeps between calls."""
