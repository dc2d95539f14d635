"""A range of magnitudes, depths or distances that says which of its edges belong to it."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Band:
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    below: float | None = None

    def __contains__(self, value: float) -> bool:
        return (
            (self.at_least is None or value >= self.at_least)
            and (self.above is None or value > self.above)
            and (self.at_most is None or value <= self.at_most)
            and (self.below is None or value < self.below)
        )

    @property
    def lower_edges(self) -> list[float]:
        return [edge for edge in (self.at_least, self.above) if edge is not None]

    @property
    def upper_edges(self) -> list[float]:
        return [edge for edge in (self.at_most, self.below) if edge is not None]

    @property
    def edges(self) -> list[float]:
        return self.lower_edges + self.upper_edges

    def describe(self, quantity: str, figure: str) -> str:
        """Return "6.0 ≤ M < 6.5" for the quantity "M" and the figure "{:.1f}"."""
        low = [figure.format(edge) for edge in self.lower_edges]
        high = [figure.format(edge) for edge in self.upper_edges]
        high_sign = "≤" if self.at_most is not None else "<"
        if low and high:
            low_sign = "≤" if self.at_least is not None else "<"
            return f"{low[0]} {low_sign} {quantity} {high_sign} {high[0]}"
        if low:
            return f"{quantity} {'≥' if self.at_least is not None else '>'} {low[0]}"
        return f"{quantity} {high_sign} {high[0]}" if high else f"any {quantity}"
