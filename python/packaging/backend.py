"""The build backend: maturin, after checking for the tools and building the explorer for notebooks."""

import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parents[2]
# A source distribution has the explorer ready, and no scripts.
WIDGET_SCRIPT = ROOT / "scripts" / "build-widget.mjs"
Settings = Mapping[str, Any] | None


def _check_tools() -> None:
    tools = {"cargo": "Rust (https://rustup.rs)"}
    if WIDGET_SCRIPT.exists():
        tools |= {
            "node": "Node.js 20.19 or later (https://nodejs.org)",
            "npm": "npm, which comes with Node.js",
        }
    missing = [f"  {program}: install {tool}" for program, tool in tools.items() if not shutil.which(program)]
    if missing:
        lines = ["siac-lab cannot be built from source, because these programs are missing:", *missing]
        raise SystemExit("\n".join([*lines, "A ready wheel needs none of them."]))


def _build_widget() -> None:
    _check_tools()
    if WIDGET_SCRIPT.exists() and subprocess.run(["node", WIDGET_SCRIPT], cwd=ROOT).returncode != 0:
        raise SystemExit("siac-lab's explorer could not be built. The lines above say why.")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    _check_tools()
    return str(maturin.prepare_metadata_for_build_wheel(metadata_directory, config_settings))


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    _build_widget()
    return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    _build_widget()
    return str(maturin.build_editable(wheel_directory, config_settings, metadata_directory))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    _build_widget()
    return str(maturin.build_sdist(sdist_directory, config_settings))
