"""Bash, followed without running it.

`walker.walk` is the way in. `parser/` makes a tree, which `walker` and `compounds` follow with a `state`.
For each simple command, `simple` has `expansion/` work out its words and `redirects` its streams, and an
`invocation` hands it to `builtins/`, `functions`, a program's description or `executables`. What a program
starts comes back through `launching` and `scripts`. `overlay` and `provenance` remember what became of files.
"""
