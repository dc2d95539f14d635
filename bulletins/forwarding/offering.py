"""What there is to forward of a bulletin, for one agency."""

from dataclasses import dataclass, replace

from django.db.models import Q, QuerySet

from bulletins.briefing import Briefing, briefing
from bulletins.content import Kind
from bulletins.forwarding.marking import Words, unmarked
from bulletins.models import Bulletin
from bulletins.models.forwarding import Forward
from bulletins.models.products import Product
from common.modes import Mode
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.access import agency_of
from contacts.models import Agency, User

BLANKS = {
    "provider": phrase("who issued the bulletin"),
    "number": phrase("its number"),
    "headline": phrase("its headline"),
    "issued": phrase("its time of issue, in UTC"),
    "country": phrase("your country"),
    "verdict": phrase("what it means for your country, in English"),
    "magnitude": phrase("the earthquake's magnitude"),
    "location": phrase("its region"),
    "origin": phrase("its time, in UTC"),
    "arrivals": phrase("the expected arrivals on your coast, one to a line"),
    "text": phrase("the whole text that may be passed on"),
}


@dataclass(frozen=True, kw_only=True)
class Offer:
    bulletin: Bulletin
    values: dict[str, str]  # For the blanks of a wording.
    is_restricted: bool  # The bulletin's own text is for warning centres alone.
    as_it_is: Words | None  # None where it is restricted and no public bulletin went with it.
    start: Words  # From which to adapt.
    retraction: Bulletin | None
    newer: Bulletin | None  # The latest that the agency knows of, if this is not it.
    received: Forward | None = None  # Where the agency knows the bulletin through this alone.

    @property
    def is_outdated(self) -> bool:
        return bool(self.newer or self.retraction)


def passable(user: User) -> QuerySet[Bulletin]:
    """The bulletins that the user may read, and those that were forwarded to their agency."""
    readable = Bulletin.objects.visible_to(user).values("pk")
    received = _received_by(agency_of(user)).values("bulletin")
    return Bulletin.objects.issued().filter(Q(pk__in=readable) | Q(pk__in=received))


def offer_to(user: User, bulletin: Bulletin) -> Offer:
    agency = agency_of(user)
    whole = offer(bulletin, agency)
    forwards = _received_by(agency).filter(bulletin__event=bulletin.event_id)
    received = forwards.filter(bulletin=bulletin).last()
    if received is None or Bulletin.objects.visible_to(user).filter(pk=bulletin.pk).exists():
        return whole
    later = Bulletin.objects.filter(pk__in=forwards.values("bulletin"), number__gt=bulletin.number)
    return _as_received(whole, received, later.order_by("number").last())


def offer(bulletin: Bulletin, agency: Agency) -> Offer:
    is_restricted, latest = bulletin.event.traits.is_restricted, bulletin.event.latest_bulletin
    text = _public_text(bulletin) if is_restricted else bulletin.text
    values = _values(briefing(bulletin, agency), is_restricted) | {"text": text}
    subject = f"{values['verdict']} ({values['provider']} message {values['number']})"
    summary = f"{agency.acronym}: {subject}."
    if bulletin.content.earthquake:
        summary += " M{magnitude} {location}, {origin}.".format_map(values)
    start = Words(subject=subject, text=text or summary, sms=summary).tidied()
    return Offer(
        bulletin=bulletin,
        values=values,
        is_restricted=is_restricted,
        as_it_is=start if text else None,
        start=start,
        retraction=retraction_of(bulletin),
        newer=None if latest == bulletin else latest,
    )


def retraction_of(bulletin: Bulletin) -> Bulletin | None:
    number = bulletin.due_number
    later = Bulletin.objects.issued().filter(
        event=bulletin.event_id, kind=Kind.RETRACTION, number__gt=number
    )
    return next((each for each in later if (each.content.retracts or number) <= number), None)


def _received_by(agency: Agency) -> QuerySet[Forward]:
    return Forward.objects.filter(pk__in=agency.forwarded_copies.values("forward"))


def _as_received(whole: Offer, received: Forward, newer: Bulletin | None) -> Offer:
    """The sender's words stand in for the bulletin's, so that nothing more is given away."""
    message = received.message
    words = unmarked(message.subject, message.text, Mode(message.mode))
    values = whole.values | {"verdict": words.subject, "text": words.text, "arrivals": ""}
    return replace(
        whole,
        values=values,
        is_restricted=False,
        as_it_is=words,
        start=words,
        newer=newer,
        received=received,
    )


def _public_text(bulletin: Bulletin) -> str:
    products = Product.objects.public().filter(bulletin=bulletin, is_alone=False)
    return "\n\n".join(product.text for product in products)


def _values(told: Briefing, is_restricted: bool) -> dict[str, str]:
    bulletin = told.bulletin
    earthquake = bulletin.content.earthquake
    arrivals = [(each.point.name, each.time) for each in told.arrivals]
    arrivals += [(each.zone.name, each.zone.arrival) for each in told.own_zones]
    return {
        "provider": str(bulletin.event.provider),
        "number": f"{bulletin.due_number:03}",
        "headline": bulletin.headline,
        "issued": utc(bulletin.issued_at),
        "country": str(told.agency.country),
        # In the Indian Ocean a provider assesses, and only the nation itself sets a level.
        "verdict": bulletin.headline if is_restricted else _verdict(told),
        "magnitude": f"{earthquake.magnitude:.1f}" if earthquake else "",
        "location": bulletin.content.location,
        "origin": utc(earthquake.time) if earthquake else "",
        "arrivals": "\n".join(f"{place} {time:%H:%M} UTC" for place, time in arrivals if time),
    }


def _verdict(told: Briefing) -> str:
    bulletin, country = told.bulletin, told.agency.country
    if bulletin.kind == Kind.TEST or not told.areas:
        return bulletin.headline
    if told.level.is_alert:
        verdict = f"Tsunami {told.level} for {country}"
    elif told.is_lifted:
        verdict = f"Tsunami alert lifted for {country}"
    else:
        verdict = f"No tsunami alert for {country}"
    if retracted := bulletin.content.retracts:
        return f"Message {retracted:03} was sent in error. {verdict}"
    return verdict
