"""Everything that must happen before Django reads its settings."""

import os
import secrets
import signal
import socket
from pathlib import Path

import django

from common.errors import InputError
from twp_portal.demo import receivers


def launch(port: int, folder: Path) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    listener = _listen(port)
    secret_key = _prepare(folder)
    # Only the receivers started here are ever sent to, whatever the shell has set.
    for name in [name for name in os.environ if name.startswith("TWP_") and name.endswith("_URL")]:
        del os.environ[name]
    os.environ.update(
        receivers.start(folder / "inbox", secret_key),
        DJANGO_SETTINGS_MODULE="twp_portal.settings.demo",
        TWP_DATA_DIR=str(folder),
        TWP_SECRET_KEY=secret_key,
        TWP_URL=f"http://127.0.0.1:{listener.getsockname()[1]}",
    )
    django.setup()

    from twp_portal.demo.server import serve

    serve(listener, folder)


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"The port must be between 0 and 65535, not {port}.")
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError(
            f"Port {port} cannot be used: {os.strerror(error.errno or 0)}. "
            "Choose another with --port."
        ) from None


def _prepare(folder: Path) -> str:
    key_file = folder / "secret-key"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        (folder / "demo.json").unlink(missing_ok=True)  # Its presence means "ready".
        key_file.touch(mode=0o600)
        if not key_file.read_text():
            key_file.write_text(secrets.token_urlsafe(50))
    except OSError as error:
        raise InputError(
            f"The demo cannot keep its data in {folder}: {error.strerror}. "
            "Choose another folder with --data-dir."
        ) from None
    return key_file.read_text()
