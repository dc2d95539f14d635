from bulletins.renditions.edition import Edition
from dissemination.channels.aftn.formats import texts


def parts(edition: Edition) -> list[str]:
    return of_text(edition.text)


def of_text(text: str) -> list[str]:
    # The header names the mode, the number, the centre and the time.
    return texts(text, caption=text.partition("\n\n")[0])
