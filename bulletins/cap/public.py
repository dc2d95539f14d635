"""A public bulletin as CAP. It is made from ``PublicContent``, which cannot hold a forecast."""

from collections.abc import Sequence
from dataclasses import replace

from bulletins.cap.document import (
    Header,
    Notice,
    add_info,
    add_pair,
    cap_time,
    envelope,
    origin_parameters,
    unreal,
)
from bulletins.cap.markup import Element, add
from bulletins.content import Kind
from bulletins.public_content import PublicContent

AREA = "Coasts within and bordering the Indian Ocean"

_EARTHQUAKE = Notice(
    event="Tsunami Information",
    response="Monitor",
    urgency="Unknown",
    severity="Unknown",  # Only a national authority may say what it means for its own coast.
    certainty="Unknown",
    meaning="Whether a tsunami threatens the Indian Ocean has not been assessed.",
    instruction="This is advice. Only national and local authorities decide on warnings and on "
    "what to do. Follow yours.",
)
_NO_THREAT = replace(
    _EARTHQUAKE,
    response="None",
    severity="Minor",
    certainty="Unlikely",
    meaning="No tsunami threat to countries in the Indian Ocean is expected.",
)
_POTENTIAL = replace(
    _EARTHQUAKE,
    event="Tsunami Threat",
    urgency="Immediate",
    certainty="Possible",
    meaning="A tsunami may threaten some coasts of the Indian Ocean.",
)
_NOTICES = {
    Kind.EARTHQUAKE: _EARTHQUAKE,
    Kind.NO_THREAT: _NO_THREAT,
    Kind.POTENTIAL_THREAT: _POTENTIAL,
    Kind.CONFIRMED_THREAT: replace(
        _POTENTIAL, certainty="Observed", meaning="Gauges confirm that there is a tsunami."
    ),
    Kind.FINAL: replace(
        _NO_THREAT,
        event="Tsunami Threat Ended",
        response="Monitor",  # Not AllClear: only local authorities may give that.
        urgency="Past",
        meaning="This is the final bulletin. Currents can stay dangerous for hours.",
    ),
}
_WITHDRAWN = replace(_NO_THREAT, severity="Unknown", certainty="Unknown", meaning="Ignore it.")


def build(
    header: Header,
    earlier: Sequence[Header],
    *,
    public: PublicContent,
    headline: str,
    sender_name: str,
    text: str,
    number: int | None,
    withdraws: int | None = None,
    web: str = "",
) -> Element:
    """A cancellation ``withdraws`` a number, and restates the bulletin that stands, if one does."""
    preamble = unreal(public.mode)
    if withdraws:
        preamble.append(f"Public bulletin {withdraws} was issued in error and is cancelled.")
    element = envelope(header, earlier, public.mode, preamble)
    notice = _NOTICES[public.kind] if number else _WITHDRAWN
    if notice is _EARTHQUAKE and not public.may_affect_region:
        notice = _NO_THREAT
    description = " ".join([*preamble, notice.meaning])
    notice = replace(notice, headline=headline)
    info = add_info(element, notice, header, public.mode, sender_name, description)
    if web:
        add(info, "web", web)
    for name, value in _parameters(public, number) if number else []:
        add_pair(info, "parameter", name, value)
    add_pair(info, "parameter", "BulletinText", text)
    add(add(info, "area"), "areaDesc", AREA)
    return element


def _parameters(public: PublicContent, number: int) -> list[tuple[str, str]]:
    return [
        ("MessageNumber", f"{number:03}"),
        ("EventLocation", public.location),
        *origin_parameters(public.earthquake, is_seismic=public.source is None),
        *(
            ("NationalWarningStatus", f"{each.country} {each.status} {cap_time(each.as_of)}")
            for each in public.statuses
        ),
    ]
