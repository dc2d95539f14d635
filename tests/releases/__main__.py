"""``python -m tests.releases`` keeps what the version in pyproject.toml promises."""

import gzip
import json
import os
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import django

from tests.releases import KEPT, databases

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from tests.releases import interface, openapi  # noqa: E402


def keep_data_set(kind):
    with databases.empty(kind) as (scratch, run):
        run("tests.releases.data_set", "write", scratch / "notes")
        run("twp_portal", "backup", scratch / "backup")
        return {
            f"{kind}.backup.gz": _packed((scratch / "backup").read_bytes()),
            f"{kind}.json.gz": _packed((scratch / "notes").read_bytes()),
        }


def _packed(data):
    return gzip.compress(data, mtime=0)


version = tomllib.loads(Path("pyproject.toml").read_text())["project"]["version"]
folder = KEPT / version
if folder.exists():
    sys.exit(
        f"{version} is kept already. Raise the version, or delete its folder if it is not out."
    )
files = {
    "openapi.json": openapi.current(),
    "interface.json.gz": _packed(json.dumps(interface.current()).encode()),
}
with ThreadPoolExecutor() as pool:
    for data_set in pool.map(keep_data_set, databases.KINDS):
        files |= data_set
folder.mkdir(parents=True)
for name, content in files.items():
    (folder / name).write_bytes(content)
print(f"Kept in {folder}.")
