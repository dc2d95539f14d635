"""The CTE performance indicators of NEAMTWS Watch Operations, in its order, and the website's."""

from evaluation.figures.tree import Count, Indicator, Results, Spread

# Each indicator's key, its title and the keys of its figures. The first is followed over time.
# A key that ends in a hyphen stands for every figure that begins with it.
_INDICATORS = {
    "Participants": (
        ("registered", "Registered TWFPs and TNCs", "agencies countries twfps tncs"),
        ("distributed", "Messages distributed", "messages"),
        ("questionnaires", "Questionnaires received", "agencies-answered countries-answered"),
    ),
    "Preparation": (
        ("computers", "Synchronisation of computers", "computers-"),
        ("fax-machines", "Synchronisation of fax machines", "machines-"),
    ),
    "Message delivery": (
        ("email-delivery", "Success of e-mail delivery", "email-delivered email-not-delivered"),
        (
            "email-reception",
            "Success of e-mail reception",
            "email-received email-not-received email-reported email-no-information",
        ),
        ("email-latency", "Latency of e-mail", "email-latency"),
        ("fax-delivery", "Success of fax delivery", "fax-delivered fax-attempt- fax-never"),
        ("fax-delivery-time", "Delivery time of faxes", "fax-delivery-time"),
        ("fax-transmission", "Fax transmission time", "fax-transmission-time"),
        ("fax-latency", "Latency of faxes", "fax-latency-from-hand-over"),
        ("fax-latency-from-delivery", "Latency of faxes from their delivery time", "fax-latency"),
        ("gts-latency", "Latency of GTS messages", "gts-latency"),
        ("first-latency", "Latency of each country's first message", "first-latency"),
        ("first-type", "Type of each country's first message", "first-by-"),
    ),
}
_WEBSITE = {
    "Website": (
        ("visits", "Access to the website", "visited time-to-visit"),
        ("statuses", "Test status reports", "status time-to-status"),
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
