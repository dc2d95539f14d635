"""What there is to forward of a bulletin, for one agency."""

from dataclasses import dataclass

from bulletins.briefing import Briefing, briefing
from bulletins.content import Kind
from bulletins.forwarding.marking import Words
from bulletins.models import Bulletin
from bulletins.models.products import Product
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import Agency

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

    @property
    def is_outdated(self) -> bool:
        return self.bulletin.event.latest_bulletin_id != self.bulletin.pk


def offer(bulletin: Bulletin, agency: Agency) -> Offer:
    is_restricted = bulletin.event.traits.is_restricted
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
    )


def retraction_of(bulletin: Bulletin) -> Bulletin | None:
    number = bulletin.due_number
    later = Bulletin.objects.issued().filter(
        event=bulletin.event_id, kind=Kind.RETRACTION, number__gt=number
    )
    return next((each for each in later if (each.content.retracts or number) <= number), None)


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
