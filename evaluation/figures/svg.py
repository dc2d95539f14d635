"""A drawing that a browser shows inline, and that WeasyPrint prints alike.

Looks are attributes, not styles: pages allow no inline style, and WeasyPrint does not carry a
document's style sheet into a drawing.
"""

from xml.etree.ElementTree import Element, SubElement, tostring

from django.utils.safestring import SafeString

WIDTH = 440
INK, MUTED, GRID, BLUE, PALE_BLUE = "#1b232c", "#545d68", "#d7dde4", "#0b57a0", "#a9c8e6"


class Drawing:
    def __init__(self, title: str, description: str, height: float) -> None:
        self._root = Element(
            "svg",
            {
                "xmlns": "http://www.w3.org/2000/svg",
                "class": "chart",
                "viewBox": f"0 0 {WIDTH} {height:g}",
                "width": str(WIDTH),
                "height": f"{height:g}",
                "role": "img",
                "aria-label": f"{title}. {description}",
                "font-family": "sans-serif",
                "font-size": "12",
            },
        )

    def add(self, shape: str, **attributes: str | float) -> Element:
        written = {
            name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 1):g}"
            for name, value in attributes.items()
        }
        return SubElement(self._root, shape, written)

    def text(
        self, x: float, y: float, words: str, anchor: str = "start", colour: str = INK
    ) -> None:
        """``y`` is the middle of the line."""
        self.add("text", x=x, y=y + 4, text_anchor=anchor, fill=colour).text = words

    def line(self, x1: float, y1: float, x2: float, y2: float, colour: str = GRID) -> None:
        self.add("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=colour)

    def markup(self) -> SafeString:
        return SafeString(tostring(self._root, encoding="unicode"))  # ElementTree escapes.
