"""The Node toolchain: runtimes, package managers, package.json scripts and checks."""
