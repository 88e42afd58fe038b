"""The Textual app: it reads the guard's files, and hands what it finds to the widgets."""
