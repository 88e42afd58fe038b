"""Runs one client against its scripted model. `Machine.run` starts this inside the new namespaces."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from .models import PROMPT, Anthropic, Google, OpenAI

NOBODY = 65534
DUMMY_KEY = "dummy-key-for-mock"


def claude(url):
    return ["-p", PROMPT], {
        "ANTHROPIC_API_KEY": DUMMY_KEY,
        "ANTHROPIC_BASE_URL": url,
        "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC": "1",
        "DISABLE_AUTOUPDATER": "1",
    }


def codex(url):
    provider = f'{{name="mock", base_url="{url}/v1", wire_api="responses", env_key="MOCK_KEY"}}'
    settings = ["-c", f"model_providers.mock={provider}", "-c", 'model_provider="mock"', "-m", "gpt-5.5"]
    return ["exec", "--skip-git-repo-check", *settings, PROMPT], {"MOCK_KEY": DUMMY_KEY}


def gemini(url):
    arguments = ["--skip-trust", "-m", "gemini-2.5-flash", "-p", PROMPT]
    return arguments, {"GEMINI_API_KEY": DUMMY_KEY, "GOOGLE_GEMINI_BASE_URL": url}


def copilot(url):
    return ["-p", PROMPT], {
        "COPILOT_PROVIDER_TYPE": "anthropic",
        "COPILOT_PROVIDER_BASE_URL": url,
        "COPILOT_PROVIDER_API_KEY": DUMMY_KEY,
        "COPILOT_MODEL": "claude-sonnet-4.5",
        "COPILOT_OFFLINE": "true",
        "COPILOT_AUTO_UPDATE": "false",
    }


CLIENTS = {
    "claude": (Anthropic, claude),
    "codex": (OpenAI, codex),
    "gemini": (Google, gemini),
    "copilot": (Anthropic, copilot),
}


def isolate(root, package, outer_namespaces):
    """Loopback only, a scratch /etc, and the client where an unprivileged user can reach it."""
    if any(os.readlink(f"/proc/self/ns/{kind}") in outer_namespaces for kind in ("net", "mnt")):
        sys.exit("refusing to run outside new network and mount namespaces")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    node = os.path.realpath(shutil.which("node"))
    for source, target in ((package, root / "client"), (node, root / "bin/node"), (root / "etc", "/etc")):
        subprocess.run(["mount", "--bind", source, target], check=True)


def main(job):
    root = Path(job["root"])
    home = root / "home"
    isolate(root, job["package"], job["outer_namespaces"])
    as_root = os.geteuid() == 0  # Clients refuse their no-approval modes as root.
    environment = {
        "PATH": f"{root}/bin:/usr/local/bin:/usr/bin:/bin",
        "HOME": str(home),
        "SHELL": "/bin/bash",
        "LANG": "C.UTF-8",
        "TMPDIR": str(root / "tmp"),
        "CLAUDE_CODE_TMPDIR": str(root / "tmp"),
    }

    def hand_over():
        if as_root:  # A running client's temporary files may vanish meanwhile, so errors are ignored.
            subprocess.run(["chown", "-R", f"{NOBODY}:{NOBODY}", home, root / "tmp"], capture_output=True)

    def prepare(commands):
        for command in commands:
            subprocess.run(command, env=environment, cwd=home / "project", stdout=sys.stderr, check=True)
            hand_over()

    hand_over()
    prepare(job["before"])
    kind, describe = CLIENTS[job["client"]]
    model = kind(job["calls"], prepare)
    arguments, variables = describe(model.url)
    run = subprocess.run(
        [root / "client/node_modules/.bin" / job["client"], *arguments, *job["flags"]],
        cwd=home / "project",
        env=environment | variables | job["env"],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=240,
        **({"user": NOBODY, "group": NOBODY, "extra_groups": []} if as_root else {}),
    )
    sent = json.dumps(model.requests)
    json.dump({"results": model.results(), "sent": sent, "output": run.stdout + run.stderr}, sys.stdout)


if __name__ == "__main__":
    main(json.load(sys.stdin))
