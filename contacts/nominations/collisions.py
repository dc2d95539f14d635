"""Requests that get in each other's way."""

from common.phrases import Words, phrase
from contacts.models import Agency, ChangeRequest
from contacts.nominations.details import CONTACT, changes, details_of, lacks_method
from contacts.nominations.wording import labels


def rivals(request: ChangeRequest) -> list[ChangeRequest]:
    """Other open requests that change some of the same fields, or add the same agency."""
    others = ChangeRequest.objects.open().exclude(pk=request.pk).select_related("country")
    others = others.filter(agency=request.agency, country=request.country)
    if not request.is_open:
        return []
    if request.agency is None:
        acronym = request.after["acronym"].casefold()
        return [other for other in others if other.after["acronym"].casefold() == acronym]
    return [other for other in others if _touched(other) & _touched(request)]


def clashes(request: ChangeRequest) -> list[Words]:
    """Why approving the request would undo what its proposer never saw, or break a rule."""
    if not request.is_open:
        return []
    current = details_of(request.agency, request.form)
    changed = changes(request.before, request.after)
    overtaken = [
        name
        for name, value in changed.items()
        if current[name] not in (request.before[name], value)
    ]
    found: list[Words] = [
        phrase("“{label}” has changed in the registry since this was proposed.", label=label)
        for label in labels(request.form, overtaken)
    ]
    namesakes = Agency.objects.filter(country=request.country).exclude(pk=request.agency_id or 0)
    if "acronym" in changed and namesakes.filter(acronym__iexact=changed["acronym"]).exists():
        found.append(
            phrase("The registry now has an agency {acronym} here.", acronym=changed["acronym"])
        )
    if lacks_method(request.agency, current | changed):
        found.append(
            phrase("A focal point or warning centre would be left with no method for messages.")
        )
    return found


def _touched(request: ChangeRequest) -> set[str]:
    # Each form has a contact person of its own.
    return {
        request.form + name if name.startswith(CONTACT) else name
        for name in changes(request.before, request.after)
    }
