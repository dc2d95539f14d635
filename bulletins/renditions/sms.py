from bulletins.renditions.edition import Edition


def parts(edition: Edition) -> list[str]:
    return edition.service.sms(edition)
