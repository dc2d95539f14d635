"""A client of the IOC Sea Level Station Monitoring Facility's ``service.php``."""

import time
from datetime import datetime

import httpx

from bulletins.sea_level.sample_files import Level, read_reply
from common.errors import InputError
from common.files import MAX_BYTES

TIMEOUT_SECONDS = 10.0


class ServiceError(Exception):
    """The message is for the operator, and leaves out the address, which may hold a key."""


def connect() -> httpx.Client:
    return httpx.Client(timeout=TIMEOUT_SECONDS, headers={"User-Agent": "twp-portal"})


def fetch(
    client: httpx.Client, address: str, code: str, start: datetime, end: datetime
) -> list[Level]:
    query = {
        "query": "data",
        "code": code,
        "timestart": f"{start:%Y-%m-%dT%H:%M:%S}",
        "timestop": f"{end:%Y-%m-%dT%H:%M:%S}",
    }
    try:
        levels = read_reply(_get(client, httpx.URL(address).copy_merge_params(query)))
    except httpx.TimeoutException:
        raise ServiceError(f"No answer within {TIMEOUT_SECONDS:g} s.") from None
    except (httpx.InvalidURL, httpx.UnsupportedProtocol):
        raise ServiceError("TWP_SEA_LEVEL_URL is not an http:// or https:// address.") from None
    except httpx.HTTPError as error:
        raise ServiceError(f"The connection failed: {error}") from None
    except InputError as error:
        raise ServiceError(f"The reply holds no levels. {error}") from None
    return [level for level in levels if start <= level.time <= end]


def _get(client: httpx.Client, url: httpx.URL) -> bytes:
    # The client's own timeout starts anew with every byte.
    deadline = time.monotonic() + TIMEOUT_SECONDS
    body = bytearray()
    with client.stream("GET", url) as response:
        if not response.is_success:
            raise ServiceError(f"It answered HTTP {response.status_code}.")
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > MAX_BYTES:
                raise ServiceError("The reply is too large.")
            if time.monotonic() > deadline:
                raise httpx.ReadTimeout("The reply trickles.")
    return bytes(body)
