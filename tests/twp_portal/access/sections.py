"""All the modules of this package together."""

import pkgutil
from importlib import import_module

from tests.twp_portal import access

SECTIONS = [
    import_module(f"{access.__name__}.{module.name}")
    for module in pkgutil.iter_modules(access.__path__)
    if module.name != "sections"
]
EXPECTED = {line: who for each in SECTIONS for line, who in each.ADMITTED.items()}


def make_objects(registry):
    """The path that each line stands for."""
    for manager in (registry.greek, registry.french):
        manager.is_manager = True
        manager.save()
    paths = {}
    for section in SECTIONS:
        values = section.objects(registry)
        paths |= {line: "/" + line.partition(" ")[2].format(**values) for line in section.ADMITTED}
    return paths
