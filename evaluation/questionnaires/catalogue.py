"""The forms that this installation ships."""

from pathlib import Path

from common.errors import InputError
from common.phrases import phrase
from evaluation.questionnaires.definitions import Definition, load
from evaluation.questionnaires.hooks import Hooks

_folders: dict[str, Path] = {}
_hooks: dict[str, Hooks] = {}


def register(name: str, folder: Path, hooks: Hooks | None = None) -> None:
    _folders[name] = folder
    _hooks[name] = hooks or Hooks()


def newest(name: str) -> Definition:
    paths = list(_folders[name].glob(f"{name}.v*.toml")) if name in _folders else []
    if not paths:
        raise InputError(phrase("There is no form named “{name}”.", name=name))
    return max(map(load, paths), key=lambda definition: definition.version)


def hooks_of(name: str) -> Hooks:
    """Answers to a form that is no longer shipped can still be read."""
    return _hooks.get(name) or Hooks()
