import os
import time

import pytest

from common import child_process
from common.errors import RuleError


def halve(number, tell):
    if number % 2:
        raise RuleError(f"{number} is odd.")
    return number // 2, os.getpid()


def linger(order, tell):
    tell("lingering")
    time.sleep(60)


def call(function, order=None, go_on=lambda progress: True, seconds=30):
    return child_process.call(function, order, start="", go_on=go_on, seconds=seconds)


def test_the_result_comes_from_another_process():
    half, pid = call(halve, 8)
    assert half == 4
    assert pid != os.getpid()


def test_a_refusal_comes_back_in_its_own_words():
    with pytest.raises(RuleError, match="7 is odd"):
        call(halve, 7)


def test_a_crash_comes_back_with_its_status_and_log():
    with pytest.raises(child_process.CrashError, match="status 1") as raised:
        call(halve, None)
    assert "TypeError" in raised.value.log


def test_the_caller_hears_of_progress_and_can_stop_the_work():
    with pytest.raises(child_process.StoppedError):
        call(linger, go_on=lambda progress: progress != "lingering")


def test_the_work_is_ended_at_its_deadline():
    with pytest.raises(child_process.OverdueError):
        call(linger, seconds=0.1)
