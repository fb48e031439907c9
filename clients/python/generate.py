"""Write openapi.json and farkas_client/generated from the service's routes."""

import argparse
import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from farkas_service.openapi import document

HERE = Path(__file__).resolve().parent
DOCUMENT, PACKAGE = Path("openapi.json"), Path("farkas_client/generated")
SETTINGS = {
    "literal_enums": True,
    "post_hooks": [],
    "content_type_overrides": {
        "application/problem+json": "application/json",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": "application/octet-stream",
        "application/vnd.ms-excel.sheet.macroEnabled.12": "application/octet-stream",
    },
}
GENERATOR = ["openapi_python_client", "generate", "--meta=none", "--overwrite", "--fail-on-warning"]
RUFF = ["--quiet", "--isolated", "--no-cache", "--line-length=120", "--target-version=py311"]


def with_plain_maps(schema: Any) -> Any:
    """The generator wraps each map in a class of its own. An untyped one stays the dict that a user expects."""
    if isinstance(schema, list):
        return [with_plain_maps(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    values = schema.get("additionalProperties")
    if isinstance(values, dict) and values.get("type") in ("number", "integer", "string"):
        return {"description": schema.get("description", "")}
    return {key: with_plain_maps(part) for key, part in schema.items()}


def plainer_names(models: Path) -> dict[str, dict[str, str]]:
    """The generator numbers a union's branches, as in `StepsStoppedByType0`. An only branch needs no number."""
    numbered = set(re.findall(r'"(\w+)Type(\d)"', (models / "__init__.py").read_text()))
    branches = Counter(name for name, _ in numbered)
    return {f"{name}Type{number}": {"class_name": name} for name, number in numbered if branches[name] == 1}


def accept_unknown_values(models: Path) -> None:
    """The generator's checks raise on a status or code that they do not know, and a newer server may send one."""
    for file in models.glob("*.py"):
        check = r"    if value in \w+_VALUES:\n +return value\n +raise TypeError\(.*\)"
        text, count = re.subn(check, "    return value", file.read_text(encoding="utf-8"))
        if count:
            file.write_text(text, encoding="utf-8")


def generate(folder: Path) -> None:
    def run(*command: str) -> None:
        done = subprocess.run([sys.executable, "-m", *command], cwd=folder, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)

    def run_generator(**settings: object) -> None:
        (folder / "settings.json").write_text(json.dumps(SETTINGS | settings))
        run(*GENERATOR, "--path=input.json", "--config=settings.json", f"--output-path={PACKAGE}")

    openapi = document()
    (folder / PACKAGE).parent.mkdir()
    (folder / DOCUMENT).write_text(json.dumps(openapi, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
    (folder / "input.json").write_text(json.dumps(with_plain_maps(openapi)))
    run_generator()
    run_generator(class_overrides=plainer_names(folder / PACKAGE / "models"))
    accept_unknown_values(folder / PACKAGE / "models")
    run("ruff", "check", *RUFF, "--select=F,I,UP", "--fix-only", str(PACKAGE))
    run("ruff", "format", *RUFF, str(PACKAGE))


def contents(folder: Path) -> dict[Path, bytes]:
    files = [*folder.glob(str(DOCUMENT)), *(folder / PACKAGE).rglob("*.py")]
    return {file.relative_to(folder): file.read_bytes() for file in files}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="change nothing, and fail if anything would change")
    check = parser.parse_args().check
    with TemporaryDirectory() as scratch:
        generate(Path(scratch))
        fresh, kept = contents(Path(scratch)), contents(HERE)
    stale = sorted(str(file) for file in fresh.keys() | kept.keys() if fresh.get(file) != kept.get(file))
    if stale and check:
        sys.exit("Run `make client`. These files are stale:\n  " + "\n  ".join(stale))
    if stale:
        shutil.rmtree(HERE / PACKAGE, ignore_errors=True)
        for file, content in fresh.items():
            (HERE / file).parent.mkdir(parents=True, exist_ok=True)
            (HERE / file).write_bytes(content)


if __name__ == "__main__":
    main()
