import msgspec

from evaluation.mail_headers import read_mail
from twp_portal.management.readers import Reading

_TIME = "%Y-%m-%d %H:%M:%S"


def read(data: bytes) -> Reading:
    trace = read_mail(data)
    table: list[tuple[str, ...]] = [
        ("Step", "Time (UTC)", "Remark"),
        ("Sent", f"{trace.sent_at:{_TIME}}", ""),
        *(
            (hop.host, f"{hop.time:{_TIME}}", "wrong clock?" if hop.clock_suspect else "")
            for hop in trace.hops
        ),
        ("Received (TS1)", f"{trace.received_at:{_TIME}}", f"after {trace.seconds} s"),
    ]
    return Reading(msgspec.to_builtins(trace), table, footnotes=trace.warnings)
