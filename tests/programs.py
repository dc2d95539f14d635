"""System programs that some tests need."""

import os
import shutil
import socket

import pytest


def program(*names, folders=()):
    """Return the path of the first of these that is installed, or skip the test."""
    path = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin", *map(str, folders)])
    for name in names:
        if found := shutil.which(name, path=path):
            return found
    pytest.skip(f"{names[0]} is not installed")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]
