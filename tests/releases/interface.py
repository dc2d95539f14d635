"""What a program can use besides REST: routes, commands, tasks, variables and Python names."""

import inspect
import pkgutil
import re
import tomllib
from importlib import import_module
from pathlib import Path

from django.core.management import get_commands, load_command_class

from tests.twp_portal.test_access import routes
from twp_portal.celery import app

ROOT = Path(__file__).parents[2]
PACKAGES = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["mypy"]["files"]
# Importing one of these starts a program, or needs a deployment's environment.
NOT_IMPORTED = re.compile(r"\._|\.migrations|^twp_portal\.(settings|wsgi|gunicorn)")
VARIABLE = re.compile(r'"(TWP_[A-Z_]+|DATABASE_URL|REDIS_URL)"')


def current():
    return {"names": sorted(names()), "python": dict(sorted(_definitions()))}


def breaks(kept):
    gone = [f"{name} is gone" for name in sorted(set(kept["names"]) - set(names()))]
    changed = [
        f"{name} {found}"
        for name, parameters in kept["python"].items()
        for found in changes(name, parameters)
    ]
    return gone + changed


def names():
    for route, _ in routes():
        yield f"route /{re.sub(r'<[^>]+>', '*', route)}"
    for name, package in get_commands().items():
        if package.partition(".")[0] in PACKAGES:
            parser = load_command_class(package, name).create_parser("twp-portal", name)
            yield from _flags(f"command {name}", parser)
    app.loader.import_default_modules()
    yield from (f"task {name}" for name in app.tasks if name.partition(".")[0] in PACKAGES)
    for path in (ROOT / "twp_portal/settings").glob("*.py"):
        yield from {f"variable {name}" for name in VARIABLE.findall(path.read_text())}


def _flags(command, parser):
    yield command
    for action in parser._actions:
        yield from (f"{command} {flag}" for flag in action.option_strings)
        if isinstance(action.choices, dict) and not action.option_strings:
            for name, inner in action.choices.items():
                if hasattr(inner, "_actions"):
                    yield from _flags(f"{command} {name}", inner)
        yield from (f"{command} {action.dest}={choice}" for choice in action.choices or [])


def _definitions():
    for package in PACKAGES:
        for path in sorted((ROOT / package).rglob("*.py")):
            parts = path.relative_to(ROOT).with_suffix("").parts
            module = ".".join(parts).removesuffix(".__init__")
            if not NOT_IMPORTED.search(module):
                yield from _defined_in(import_module(module), module, f"{module}:")


def _defined_in(holder, module, prefix):
    for name in [name for name in vars(holder) if not name.startswith("_")]:
        value = getattr(holder, name, None)
        is_own = getattr(value, "__module__", None) == module
        if is_own and (inspect.isclass(value) or inspect.isroutine(value)):
            yield prefix + name, parameters_of(value)
            if inspect.isclass(value) and inspect.ismodule(holder):
                yield from _defined_in(value, module, f"{prefix}{name}.")
        elif inspect.isclass(holder) and (isinstance(value, property | holder)):
            yield prefix + name, None


def parameters_of(function):
    """Such as ["event", "mode=", "*user"]: "=" marks a default, and "*" a keyword-only one."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        "*" * (each.kind is each.KEYWORD_ONLY) + each.name + "=" * (each.default is not each.empty)
        for each in parameters
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def changes(name, old):
    """The name may have moved, as long as it can still be imported from where it was."""
    try:
        value = pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        yield "is gone"
        return
    if old is None:
        return
    new = parameters_of(value) or []
    known = {each.strip("*=") for each in old}
    in_order = [each.rstrip("=") for each in old if not each.startswith("*")]
    if [each.rstrip("=") for each in new[: len(in_order)]] != in_order:
        yield f"no longer starts with ({', '.join(in_order)})"
    for lost in sorted(known - {each.strip("*=") for each in new}):
        yield f"has lost {lost}"
    needed = {each.lstrip("*") for each in old if not each.endswith("=")}
    for each in new:
        if not each.endswith("=") and each.lstrip("*") not in needed:
            yield f"now needs {each.lstrip('*')}"
