from pathlib import Path


def peak_megabytes(pid: int) -> float:
    """The most resident memory that a running process has had, as Linux counts it."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
