"""Printing a figure beside its target."""

from statistics import quantiles


def p95(values: list[float]) -> float:
    return quantiles(values, n=20, method="inclusive")[-1]


def judge(name: str, figure: str, target: str, is_met: bool) -> bool:
    print(f"  {name:34}{figure:>10}    {target}: {'met' if is_met else 'MISSED'}")
    return is_met
