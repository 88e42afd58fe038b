"""The tools of Linux and macOS that agents use less often than those in `everyday`."""
