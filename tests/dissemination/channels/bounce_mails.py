"""Notifications in the shapes that common mail servers give them, written for these tests."""

from base64 import encodebytes


def report(status, returned_type, returned, *, headers="", status_type="delivery-status"):
    return (
        "From: Mail Delivery System <MAILER-DAEMON@relay.example>\n"
        f"To: bulletins@alpha.example\nSubject: About your mail\n{headers}"
        "Auto-Submitted: auto-replied\nMIME-Version: 1.0\n"
        'Content-Type: multipart/report; report-type=delivery-status;\n\tboundary="B/1"\n\n'
        "--B/1\nContent-Type: text/plain\n\nWords for people.\n\n"
        f"--B/1\nContent-Type: message/{status_type}\n\n{status}\n"
        f"--B/1\nContent-Type: {returned_type}\n\n{returned}\n--B/1--\n"
    )


def headers_of(mail):
    return mail.partition("\n\n")[0] + "\n"


def postfix(mail, action="failed", **options):
    status = (
        "Reporting-MTA: dns; relay.example\nX-Postfix-Queue-ID: 4F2A1\n\n"
        "Final-Recipient: rfc822; duty@noa.example\nOriginal-Recipient: rfc822;duty@noa.example\n"
        f"Action: {action}\nStatus: 5.1.1\nRemote-MTA: dns; mx.noa.example\n"
        "Diagnostic-Code: smtp; 550 5.1.1 Recipient address\n    rejected: User unknown\n"
    )
    return report(status, "message/rfc822", mail, **options)


def postfix_utf8(mail):
    return postfix(mail, status_type="global-delivery-status").replace("unknown", "unknown (é)")


def exim(mail):
    status = (
        "Reporting-MTA: dns; relay.example\n\n"
        "Action: failed\nFinal-Recipient: rfc822;duty@noa.example\nStatus: 5.0.0\n"
    )
    failed = "X-Failed-Recipients: duty@noa.example\n"
    return report(status, "text/rfc822-headers", headers_of(mail), headers=failed)


def old_exim(mail):
    return (
        "From: Mailer-Daemon@relay.example\nX-Failed-Recipients: duty@noa.example\n\n"
        f"It could not be delivered.\n\n------ A copy follows ------\n\n{mail}"
    )


def exchange(mail):
    status = (
        "Reporting-MTA: dns;mx.noa.example\nReceived-From-MTA: dns;relay.example\n\n"
        "Final-Recipient: rfc822;duty@noa.example\nAction: Failed\nStatus: 5.1.10\n"
        "Diagnostic-Code: smtp;550 5.1.10 RESOLVER.ADR.RecipientNotFound; not found\n\n"
    )
    returned = encodebytes(headers_of(mail).replace("Message-ID: ", "Message-ID:\n ").encode())
    kind = "text/rfc822-headers\nContent-Transfer-Encoding: base64"
    return report(status, kind, returned.decode()).replace("\n", "\r\n")


def with_envelope_id_only(reference):
    status = (
        f"Reporting-MTA: dns; relay.example\nOriginal-Envelope-Id: {reference}\n\n"
        "Final-Recipient: rfc822; duty@noa.example\nAction: failed\nStatus: 5.2.2\n"
    )
    return report(status, "text/plain", "Nothing is returned.")


def out_of_office(reference):
    return (
        "Return-Path: <>\nFrom: duty@noa.example\nSubject: Automatic reply: HELLO\n"
        f"Auto-Submitted: auto-replied\nIn-Reply-To: <{reference}@alpha.example>\n\nI am away.\n"
    )


def forwarded(mail):
    return f"From: duty@noa.example\nContent-Type: message/rfc822\n\n{mail}"
