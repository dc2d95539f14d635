"""The registry's details on a form, and the change request that a difference becomes."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import ValidationError

from common.phrases import noop, phrase
from contacts.channels import Channel, normalise_address
from contacts.models import Agency, ChangeRequest, Function, User
from contacts.nominations import requesting
from contacts.nominations.details import Details, changes, details_of, lacks_method
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Known, Remark, Weight
from evaluation.questionnaires.layout import Sheet, Slot
from evaluation.questionnaires.values import tidy
from evaluation.receipts import ContactDifference

REGISTRY = noop("the registry")
WILL_REQUEST = phrase(
    "This differs from the registry. Submitting asks the secretariat to change it."
)

# Questions with the same key as a detail of the registry, and the kind of address in each.
DETAILS: dict[str, Channel | None] = {
    "has_gts": None,
    "contact_name": None,
    "contact_email": Channel.EMAIL,
    "contact_fax": Channel.FAX,
    "contact_postal_address": None,
    "sender_email": Channel.EMAIL,
    "fax_number": Channel.FAX,
    "other_fax_numbers": Channel.FAX,
    "fax_id": None,
}


@dataclass(frozen=True)
class Change:
    """One detail or, with a ``channel``, one address that is added, replaced or dropped."""

    slot: Slot
    label: str
    old: str
    new: str
    channel: Channel | None = None

    def apply(self, details: Details) -> Details:
        if self.channel is None:
            name = self.slot.name
            return details | {name: self._like(details[name])} if name in details else details
        name = "voice" if self.channel == Channel.VOICE else "methods"
        old, new = self._entry(self.old), self._entry(self.new)
        wanted = [new] if self.new and new not in details[name] else []
        entries = list(details[name])
        place = entries.index(old) if old in entries else len(entries)
        entries[place : place + 1] = wanted
        return details | {name: entries}

    def _like(self, detail: object) -> object:
        if isinstance(detail, bool):
            return self.new == "yes"
        return self.new.splitlines() if isinstance(detail, list) else self.new

    def _entry(self, address: str) -> object:
        if self.channel == Channel.VOICE:
            return address
        return {"channel": str(self.channel), "address": address}


def national_form(agency: Agency) -> Function:
    return next((form for form in agency.forms if form != Function.PROVIDER), Function.PROVIDER)


def known_details(answer: Answer, form: Function) -> dict[str, Known]:
    """After the first submission they stay as they were, and so do the differences from them."""
    if answer.submitted_at:
        return {name: Known(*pair) for name, pair in answer.known.items() if name in DETAILS}
    details = {"has_gts": answer.agency.has_gts} | details_of(answer.agency, form)
    return {name: Known(_spelled(details[name]), REGISTRY) for name in DETAILS if name in details}


def changed_details(answer: Answer, sheet: Sheet, form: Function) -> Iterator[Change | Remark]:
    for name, known in known_details(answer, form).items():
        slot = sheet.slots.get(name)
        if slot is None or slot.typed == known.value or slot.obstacles:
            continue
        if name == "has_gts" and not slot.typed:
            continue  # No information.
        new = slot.typed
        if channel := DETAILS[name]:
            try:
                lines, country = filter(None, new.splitlines()), answer.agency.country_id
                new = "\n".join(normalise_address(channel, line, country) for line in lines)
            except ValidationError as error:
                yield Remark(name, Weight.ERROR, error.messages[0])
                continue
        if new != known.value:
            label = "Connected to the GTS" if name == "has_gts" else slot.question.label
            yield Change(slot, label, known.value, new)


def changed_addresses(answer: Answer, sheet: Sheet) -> Iterator[Change | Remark]:
    listed = set()
    for row in sheet["receptions"].rows:
        channel, old = Channel(row["channel"].text), row["address"].text
        listed.add((channel, old))
        if row["right_address"].text:
            yield from _address(answer, row["right_address"], channel, old)
        elif row["in_use"].flag is False and old:
            yield Change(row["in_use"], f"{channel.label} address", old, "", channel)
    for row in sheet["new_addresses"].rows:
        if row["address"].text and not row["channel"].text:
            yield Remark(
                row["channel"].name, Weight.ERROR, phrase("Choose the channel of this address.")
            )
        elif row["address"].text:
            for found in _address(answer, row["address"], Channel(row["channel"].text), ""):
                if isinstance(found, Remark) or (found.channel, found.new) not in listed:
                    yield found


def last_address_dropped(agency: Agency, found: list[Change | Remark]) -> Iterator[Remark]:
    """As on its nomination form, a focal point cannot be left without an address."""
    wanted = [each for each in found if isinstance(each, Change) and each.channel]
    if dropped := [each for each in wanted if not each.new]:
        details = details_of(agency, Function.TWFP)
        for change in wanted:
            details = change.apply(details)
        if lacks_method(agency, details):
            text = phrase(
                "A focal point needs at least one address. Give the one that replaces this."
            )
            yield Remark(dropped[-1].slot.name, Weight.ERROR, text)


def as_remark(found: Change | Remark) -> Remark:
    return (
        found if isinstance(found, Remark) else Remark(found.slot.name, Weight.NOTE, WILL_REQUEST)
    )


def request_changes(
    answer: Answer, form: Function, found: list[Change | Remark], user: User | None
) -> tuple[ContactDifference, ...]:
    """Ask once for each change, however often it is submitted."""
    wanted = {(each.label, each.old, each.new): each for each in found if isinstance(each, Change)}
    asked: dict[tuple[str, str, str], int | None] = {
        (each["label"], each["registered"], each["reported"]): each["request_id"]
        for each in answer.outcome.get("differences", ())
    }
    # A request that asks for something which the agency has since taken back must not stand.
    outdated = [pk for key, pk in asked.items() if key not in wanted and pk]
    for request in ChangeRequest.objects.open().filter(pk__in=outdated):
        if request.steps.filter(note=_note(answer)).exists():
            requesting.withdraw(request, user)
            asked = {key: pk for key, pk in asked.items() if pk != request.pk}

    before = after = details_of(answer.agency, form)
    pending = list(answer.agency.change_requests.open().filter(form=form))
    fresh = []
    for key, change in wanted.items():
        if key in asked or change.apply(before) == before:
            continue
        if earlier := next((each for each in pending if _asks_for(each, change)), None):
            asked[key] = earlier.pk
        else:
            after = change.apply(after)
            fresh.append(key)
    if changes(before, after):
        request = requesting.propose(
            user,
            form,
            agency=answer.agency,
            country=answer.agency.country,
            before=before,
            after=after,
            note=_note(answer),
        )
        asked |= dict.fromkeys(fresh, request.pk)
    return tuple(
        ContactDifference(
            label=each.label, registered=each.old, reported=each.new, request_id=asked.get(key)
        )
        for key, each in wanted.items()
    )


def _asks_for(request: ChangeRequest, change: Change) -> bool:
    return bool(change.apply(request.after) == request.after)


def _note(answer: Answer) -> str:
    return f"From the answer to “{answer.round}”."


def _address(answer: Answer, slot: Slot, channel: Channel, old: str) -> Iterator[Change | Remark]:
    try:
        new = normalise_address(channel, slot.text, answer.agency.country_id)
    except ValidationError as error:
        yield Remark(slot.name, Weight.ERROR, error.messages[0])
    else:
        if new != old:
            yield Change(slot, f"{channel.label} address", old, new, channel)


def _spelled(detail: bool | str | list[str]) -> str:
    if isinstance(detail, bool):
        return "yes" if detail else "no"
    return tidy("\n".join(detail) if isinstance(detail, list) else detail)
