"""Backups. Uploads are in the database, so one consistent copy of it holds everything."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from django.db import connection

from common.errors import InputError, RuleError

SIGNATURES = {"postgresql": b"PGDMP", "sqlite": b"SQLite format 3\0"}
PORTAL_TABLE = "dissemination_delivery"
LIBPQ_VARIABLES = {
    "dbname": "PGDATABASE",
    "user": "PGUSER",
    "password": "PGPASSWORD",
    "host": "PGHOST",
    "port": "PGPORT",
    "connect_timeout": "PGCONNECT_TIMEOUT",
    "sslmode": "PGSSLMODE",
    "sslrootcert": "PGSSLROOTCERT",
    "sslcert": "PGSSLCERT",
    "sslkey": "PGSSLKEY",
    "target_session_attrs": "PGTARGETSESSIONATTRS",
}


def back_up(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        raise InputError(f"{path} exists already. A backup never replaces another.")
    if PORTAL_TABLE not in connection.introspection.table_names():
        raise RuleError("This database holds no portal. Check DATABASE_URL.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-") as folder:
            unfinished = Path(folder, "backup")
            unfinished.touch(mode=0o600)
            if connection.vendor == "sqlite":
                with closing(sqlite3.connect(unfinished)) as copy:
                    connection.connection.backup(copy)
                    copy.execute("PRAGMA journal_mode=DELETE")  # So that it is a single file.
            else:
                _run("pg_dump", "--format=custom", f"--file={unfinished}")
            _verify(unfinished)
            unfinished.rename(path)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None


def restore(path: Path) -> None:
    """Fill an empty database. Nothing is ever overwritten."""
    _verify(path)
    if connection.introspection.table_names():
        raise RuleError(
            "This database is not empty, and a restore overwrites nothing. "
            "Make a new database and name it in DATABASE_URL."
        )
    if connection.vendor == "sqlite":
        with closing(_read_only(path)) as copy:
            copy.backup(connection.connection)
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
            "AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
        )
        if cursor.fetchone()[0]:
            raise RuleError(
                "Something else is connected to this database. Stop the portal first: "
                "its workers would send the backup's old messages again."
            )
    options = ["--single-transaction", "--no-owner", "--no-privileges"]
    _run("pg_restore", *options, "--dbname=", "--", str(path))
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")  # A backup has no statistics, and queries crawl without them.


def _verify(path: Path) -> None:
    try:
        with path.open("rb") as file:
            start = file.read(16)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    vendor = next((name for name, mark in SIGNATURES.items() if start.startswith(mark)), None)
    if vendor is None:
        raise InputError(f"{path} is not a backup of the portal.")
    if vendor != connection.vendor:
        raise InputError(f"{path} is a backup of {vendor}, and this is {connection.vendor}.")
    if PORTAL_TABLE not in _contents(path):
        raise InputError(f"{path} is a backup of some other database.")


def _contents(path: Path) -> list[str]:
    """Reads all of it, so that damage anywhere shows."""
    if connection.vendor == "postgresql":
        _run("pg_restore", f"--file={os.devnull}", "--", str(path))
        return _run("pg_restore", "--list", "--", str(path)).split()
    try:
        with closing(_read_only(path)) as copy:
            if (verdict := copy.execute("PRAGMA integrity_check").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict)
            return [name for (name,) in copy.execute("SELECT name FROM sqlite_master")]
    except sqlite3.DatabaseError as error:
        raise InputError(f"{path} is damaged: {error}.") from None


def _read_only(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)


def _run(program: str, *arguments: str) -> str:
    """The password goes by the environment, since anyone may read a command line."""
    if not shutil.which(program):
        raise RuleError(f"{program} is not installed. On Debian it is in postgresql-client.")
    given = connection.get_connection_params()
    variables = {name: str(given[key]) for key, name in LIBPQ_VARIABLES.items() if given.get(key)}
    done = subprocess.run(
        [program, *arguments],
        env=os.environ | variables,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise RuleError(done.stderr.strip() or f"{program} ended with status {done.returncode}.")
    return done.stdout
