"""The demo's database is backed up and restored by the same commands."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

pytestmark = pytest.mark.drill

WAITING_NOTICE = """
from common.attachments import store
from contacts import notices
notices.send("account_reopened", {}, [notices.Addressee("duty@noa.example")])
store("upload.bin", bytes(range(256)))
"""


def portal(folder, *words):
    folder.mkdir(exist_ok=True)
    environment = {
        "PYTHONPATH": os.pathsep.join(sys.path),
        "TWP_DATA_DIR": str(folder),
        "TWP_SECRET_KEY": "only-for-tests",
        "TWP_EMAIL_URL": "smtp://127.0.0.1:9",
    }
    command = [sys.executable, "-m", "twp_portal", *map(str, words)]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    for words in (["upgrade"], ["shell", "-c", WAITING_NOTICE], ["backup", folder]):
        portal(folder, *words).check_returncode()
    return next(folder.glob("*.backup"))


def test_uploads_come_back_and_what_was_waiting_is_not_sent_late(backup, tmp_path):
    restored = portal(tmp_path, "restore", backup)

    assert "will not be sent: 1" in restored.stdout
    assert backup.stat().st_mode & 0o077 == 0
    with closing(sqlite3.connect(tmp_path / "portal.sqlite3")) as database:
        (content,) = database.execute("SELECT content FROM common_attachment").fetchone()
        (state,) = database.execute("SELECT state FROM dissemination_delivery").fetchone()
    assert (content, state) == (bytes(range(256)), "failed")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda whole: whole[: len(whole) // 2], "is damaged"),
        (lambda whole: b"", "is not a backup"),
        (lambda whole: b"PGDMP" + whole, "is a backup of postgresql"),
    ],
)
def test_a_file_that_cannot_be_restored_is_named(backup, tmp_path, spoil, cause):
    (tmp_path / "spoilt").write_bytes(spoil(backup.read_bytes()))

    refused = portal(tmp_path, "restore", tmp_path / "spoilt")

    assert (refused.returncode, refused.stderr.count("\n")) == (1, 1)
    assert cause in refused.stderr


def test_nothing_is_overwritten(backup):
    assert "never replaces" in portal(backup.parent, "backup", backup).stderr
    assert "not empty" in portal(backup.parent, "restore", backup).stderr
