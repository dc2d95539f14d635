"""The CTE performance indicators of NEAMTWS Watch Operations, in its order, and the website's."""

from common.phrases import noop
from evaluation.figures.tree import Count, Indicator, Results, Spread

# Each indicator's key, its title and the keys of its figures. The first is followed over time.
# A key that ends in a hyphen stands for every figure that begins with it.
_INDICATORS = {
    noop("Participants"): (
        ("registered", noop("Registered TWFPs and TNCs"), "agencies countries twfps tncs"),
        ("distributed", noop("Messages distributed"), "messages"),
        ("questionnaires", noop("Questionnaires received"), "agencies-answered countries-answered"),
    ),
    noop("Preparation"): (
        ("computers", noop("Synchronisation of computers"), "computers-"),
        ("fax-machines", noop("Synchronisation of fax machines"), "machines-"),
    ),
    noop("Message delivery"): (
        (
            "email-delivery",
            noop("Success of e-mail delivery"),
            "email-delivered email-not-delivered",
        ),
        (
            "email-reception",
            noop("Success of e-mail reception"),
            "email-received email-not-received email-reported email-no-information",
        ),
        ("email-latency", noop("Latency of e-mail"), "email-latency"),
        ("fax-delivery", noop("Success of fax delivery"), "fax-delivered fax-attempt- fax-never"),
        ("fax-delivery-time", noop("Delivery time of faxes"), "fax-delivery-time"),
        ("fax-transmission", noop("Fax transmission time"), "fax-transmission-time"),
        ("fax-latency", noop("Latency of faxes"), "fax-latency-from-hand-over"),
        (
            "fax-latency-from-delivery",
            noop("Latency of faxes from their delivery time"),
            "fax-latency",
        ),
        ("gts-latency", noop("Latency of GTS messages"), "gts-latency"),
        ("first-latency", noop("Latency of each country's first message"), "first-latency"),
        ("first-type", noop("Type of each country's first message"), "first-by-"),
    ),
}
_WEBSITE = {
    noop("Website"): (
        ("visits", noop("Access to the website"), "visited time-to-visit"),
        ("statuses", noop("Test status reports"), "status time-to-status"),
    ),
}


def indicators(results: Results) -> tuple[Indicator, ...]:
    figures = results.figures
    found = []
    for group, listed in (_INDICATORS | (_WEBSITE if results.website else {})).items():
        for key, title, wanted in listed:
            own = [
                figure
                for name in wanted.split()
                for figure in figures.values()
                if (figure.key.startswith(name) if name.endswith("-") else figure.key == name)
            ]
            counts = tuple(figure for figure in own if isinstance(figure, Count))
            spread = next((figure for figure in own if isinstance(figure, Spread)), None)
            found.append(Indicator(key=key, group=group, title=title, counts=counts, spread=spread))
    return tuple(found)
