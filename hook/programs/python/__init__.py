"""The Python toolchain: the interpreter, inline code, checks and package managers."""
