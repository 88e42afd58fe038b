"""Database clients, their statement languages, and migration tools."""
