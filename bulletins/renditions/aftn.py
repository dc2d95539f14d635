from bulletins.renditions.edition import Edition
from dissemination.channels.aftn.formats import texts


def parts(edition: Edition) -> list[str]:
    # The header names the mode, the number, the centre and the time.
    header = edition.text.partition("\n\n")[0]
    return texts(edition.text, caption=header)
