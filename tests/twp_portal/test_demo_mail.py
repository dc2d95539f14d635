import smtplib
from email.utils import formatdate

from evaluation.mail_headers import read_mail
from twp_portal.demo.receivers import mail


def test_a_mail_in_the_demos_inbox_shows_when_it_was_received(tmp_path):
    with smtplib.SMTP("127.0.0.1", mail.start(tmp_path), "localhost") as client:
        text = f"Date: {formatdate(usegmt=True)}\nSubject: Test\n\nA test."
        client.sendmail("a@alpha.example", "b@noa.example", text)

    (kept,) = tmp_path.glob("*.eml")
    assert [hop.host for hop in read_mail(kept.read_bytes()).hops] == ["demo.example"]
