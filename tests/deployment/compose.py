"""docker-compose.yml as Compose reads it, and its commands as plain processes on loopback."""

import os
import secrets
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from tests.programs import program
from tests.services import Service

ROOT = Path(__file__).resolve().parents[2]
PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])


def filled_in(**values):
    """The example of .env, as an administrator would complete it."""
    text = (ROOT / "deploy/env.example").read_text()
    made_up = {name: secrets.token_hex(32) for name in ("TWP_SECRET_KEY", "POSTGRES_PASSWORD")}
    return text + "".join(f"{name}={value}\n" for name, value in (made_up | values).items())


def read_by_compose(folder, dot_env):
    docker = shutil.which("docker")
    has_plugin = docker and not subprocess.run([docker, "compose"], capture_output=True).returncode
    compose = [docker, "compose"] if has_plugin else [program("docker-compose")]
    shutil.copy(ROOT / "docker-compose.yml", folder)
    (folder / ".env").write_text(dot_env)
    return subprocess.run(
        [*compose, "config"], cwd=folder, env={"PATH": PATH}, capture_output=True, text=True
    )


def services(folder, **values):
    read = read_by_compose(folder, filled_in(**values))
    assert read.returncode == 0, read.stderr
    return yaml.safe_load(read.stdout)["services"]


def words_of(service):
    command = service["command"]
    return shlex.split(command) if isinstance(command, str) else command


class Container(Service):
    """A service's own command and health check. Only hosts, ports and paths are replaced."""

    def __init__(self, service, replacements):
        self.service, self.replacements = service, replacements

    def prepare(self):
        self.replacements = self.replacements | {"/tmp/alive": str(self.folder / "alive")}
        self.environment = {
            "PATH": PATH,
            "PYTHONPATH": str(ROOT),
            "HOME": str(self.folder),
            **{name: self.here(value) for name, value in self.service["environment"].items()},
        }

    def here(self, text):
        for there, here in self.replacements.items():
            text = text.replace(there, here)
        return text

    def command(self):
        return [self.here(word) for word in words_of(self.service)]

    def answers(self):
        check = self.here(self.service["healthcheck"]["test"][1]).replace("$$", "$")
        done = subprocess.run(check, shell=True, env=self.environment, capture_output=True)
        return done.returncode == 0
