"""The standalone guard. Standard library only; see docs/architecture.md."""
