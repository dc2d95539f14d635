"""What ``twp-portal read contacts`` says of a file."""

from typing import Any

from contacts.contact_lists.reading import read_contacts


def report_on(data: bytes) -> dict[str, list[Any]]:
    """Addresses come in the file's order. An international body's country is None."""
    listing = read_contacts(data)
    found = [(agency, *ranked) for agency in listing.agencies for ranked in agency.ranked()]
    return {
        "addresses": [
            {
                "country": agency.country,
                "agency": agency.label,
                "channel": address.channel,
                "address": address.value,
                "rank": rank,
            }
            for agency, address, rank in sorted(found, key=lambda each: each[1].row)
        ],
        "problems": [problem.as_data() for problem in listing.problems],
        "notes": [str(note) for note in listing.notes],
    }
