from datetime import UTC, datetime

import pytest
import trustme
from capvalidator import check_schema, validate_cap_message

from bulletins.cap import writing
from bulletins.cap.checks import check_signing_key
from tests.bulletins.scenes import alert


def certificate(**options):
    return trustme.CA().issue_cert("alpha.example", **options)


def whole(**options):
    return certificate(**options).private_key_and_cert_chain_pem.bytes()


@pytest.fixture
def key_file(settings, tmp_path):
    settings.CAP_SIGNING_KEY = str(tmp_path / "cap.pem")
    return tmp_path / "cap.pem"


@pytest.mark.parametrize("key_type", trustme.KeyType)
def test_a_signed_document_verifies_until_it_is_altered(registry, key_file, key_type, caplog):
    key_file.write_bytes(whole(key_type=key_type))
    writing.warm_up()
    cap = alert(registry).cap.encode()

    assert validate_cap_message(cap, strict=True).passed
    assert not validate_cap_message(cap.replace(b"Extreme", b"Minor"), strict=True).passed
    assert check_signing_key() == []
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("pem", "cause"),
    [
        (None, "cannot be read"),
        (lambda: b"nonsense", "no private key"),
        (lambda: certificate().private_key_pem.bytes(), "no certificate"),
        (lambda: certificate().cert_chain_pems[0].bytes() + whole(), "does not belong"),
        (lambda: whole(not_after=datetime(2020, 1, 1, tzinfo=UTC)), "to 2020-01-01 only"),
    ],
)
def test_a_bad_key_is_named_and_the_document_goes_unsigned(registry, key_file, pem, cause, caplog):
    if pem:
        key_file.write_bytes(pem())
    cap = alert(registry).cap
    (warning,) = check_signing_key()

    assert check_schema(cap.encode()).passed
    assert "Signature" not in cap
    assert cause in caplog.text
    assert cause in warning.msg
    assert "TWP_CAP_SIGNING_KEY" in warning.msg
    assert not warning.is_serious()
