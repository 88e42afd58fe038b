"""Containers, clusters, clouds, hosting platforms and the machine's own packages."""
