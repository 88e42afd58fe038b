"""Real git repositories in scratch folders."""

import subprocess


def git(folder, *arguments):
    identity = ["-c", "user.name=dev", "-c", "user.email=dev@example.com"]
    return subprocess.run(
        ["git", *identity, *arguments], cwd=folder, check=True, capture_output=True, text=True
    ).stdout


def commit_all(folder):
    """Make the folder a repository on the branch `topic`, with all that it holds committed."""
    git(folder, "init", "-qb", "topic")
    git(folder, "add", ".")
    git(folder, "commit", "-qm", "Start")
    return folder
