"""What ``scripts/fuzz`` has found, each cut down to the part that did it."""

from evaluation.mail_headers import read_mail
from tests.evaluation.test_mail_headers import MAIL


def test_a_subject_in_a_character_set_with_a_damaged_name_is_left_as_written():
    trace = read_mail(MAIL.replace("=?utf-8?", "=?ütf-8?").encode())

    assert trace.subject.startswith("=?ütf-8?q?TSUNAMI")
