"""Compilers, build tools, linters and package managers, one language or kind a module."""
