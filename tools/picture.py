"""Saving what a running Textual app shows: `save_picture(app, Path("live.png"))`."""

import re
import subprocess
from pathlib import Path

from textual.app import App


def save_picture(app: App[object], path: Path) -> None:
    """An SVG, or for a `.png` name a PNG, which needs rsvg-convert and the Fira Code font."""
    svg = app.export_screenshot(title="aport-tui", simplify=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".png":
        subprocess.run(["rsvg-convert", "--output", str(path)], input=_on_the_grid(svg).encode(), check=True)
    else:
        path.write_text(svg, encoding="utf-8")


def _on_the_grid(svg: str) -> str:
    """rsvg-convert ignores `textLength`, so each character is put in its own cell."""

    def split(match: re.Match[str]) -> str:
        start, left, middle, length, text = match.groups()
        characters = re.findall(r"&[^;]+;|.", text)
        cell = float(length) / max(1, len(characters))
        return "".join(
            f'{start} x="{float(left) + index * cell:.1f}"{middle}>{character}</text>'
            for index, character in enumerate(characters)
            if character != "&#160;"
        )

    return re.sub(
        r'(<text class="[^"]+") x="([\d.]+)"( y="[\d.]+") textLength="([\d.]+)"[^>]*>(.*?)</text>', split, svg
    )
