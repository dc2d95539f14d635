import re

from django.test import Client

LINK = re.compile(r"/public/[\w/.?=-]*")


def crawl():
    """All that a visitor can reach from the front page, by path."""
    client, found, waiting = Client(), {}, ["/public/"]
    while waiting:
        path = waiting.pop()
        if path not in found and not path.endswith(".svg"):
            found[path] = answer = client.get(path)
            assert answer.status_code == 200, path
            waiting += LINK.findall(answer.text)
    return found
