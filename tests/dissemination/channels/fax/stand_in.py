"""Plays sendfax, faxstat or faxrm with the replies that a real server gave (``replies.json``).

They were recorded from HylaFAX 6.0.7 with two iaxmodem soft modems.
Run as ``stand_in.py FOLDER PROGRAM ARGUMENTS``. The server's state is a file in the folder.
"""

import fcntl
import json
import os
import sys
import time
from contextlib import contextmanager
from pathlib import Path

REPLIES = json.loads(Path(__file__).with_name("replies.json").read_text())


@contextmanager
def opened(folder):
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        state = json.loads((folder / "state").read_text())
        yield state
        (folder / "state").write_text(json.dumps(state))


def play(case, **values):
    reply = REPLIES[case]
    sys.stdout.write(reply.get("stdout", "").format(**values))
    sys.stderr.write(reply.get("stderr", "").format(**values))
    return reply.get("status", 0)


def sendfax(state, arguments):
    number = arguments[arguments.index("-d") + 1]
    fates = state["fates"].get(number) or ["received"]
    job = str(len(state["calls"]) + 1)
    state["jobs"][job] = {"tag": arguments[arguments.index("-i") + 1], "fate": fates.pop(0)}
    content = Path(arguments[-1]).read_bytes().decode("latin-1")
    state["calls"].append({"number": number, "arguments": arguments, "content": content})
    return play("sendfax queued", job=job)


def faxstat(state, arguments):
    status = play("faxstat idle")
    listed = {job: each for job, each in state["jobs"].items() if each["fate"] != "purged"}
    if "-d" in arguments and listed:
        assert "%j|%a|%J|%P|%s" in Path(os.environ["HOME"], ".hylarc").read_text()
        play("heading")
        for job, each in listed.items():
            play(f"job {each['fate']}", job=job, tag=each["tag"])
    return status


def faxrm(state, arguments):
    for job in arguments[2:]:
        if job not in state["jobs"]:
            play("faxrm unknown", job=job)
        elif state["jobs"][job]["fate"] == "running":
            state["jobs"][job]["fate"] = "aborted"
            play("faxrm running", job=job)
        else:
            del state["jobs"][job]
            play("faxrm finished", job=job)
    return 0


def main(folder, program, *arguments):
    with opened(Path(folder)) as state:
        fault = state["faults"].get(program)
        if fault is None:
            return {"sendfax": sendfax, "faxstat": faxstat, "faxrm": faxrm}[program](
                state, arguments
            )
    return time.sleep(60) if fault == "hang" else play(f"{program} {fault}")


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
