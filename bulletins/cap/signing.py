"""The enveloped XML signature of CAP §3.3.4."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from signxml.algorithms import CanonicalizationMethod, SignatureMethod
from signxml.signer import XMLSigner

from bulletins.cap.markup import Element


class UnusableKeyError(Exception):
    """Says what is wrong with the file, and holds nothing from it."""


@dataclass(frozen=True)
class SigningKey:
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    certificates: list[x509.Certificate]  # The key's own first.

    def sign(self, alert: Element) -> Element:
        is_rsa = isinstance(self.key, rsa.RSAPrivateKey)
        method = SignatureMethod.RSA_SHA256 if is_rsa else SignatureMethod.ECDSA_SHA256
        signer = XMLSigner(
            signature_algorithm=method,
            c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
        )
        return signer.sign(alert, key=self.key, cert=self.certificates)


def load_key(path: str, now: datetime) -> SigningKey:
    """The file is read each time, so that a renewed key needs no restart."""
    try:
        key = _parse(Path(path).read_bytes())
    except OSError as error:
        raise UnusableKeyError(f"The file cannot be read: {error.strerror}.") from None
    start, end = key.certificates[0].not_valid_before_utc, key.certificates[0].not_valid_after_utc
    if not start <= now <= end:
        raise UnusableKeyError(f"The certificate is valid from {start:%F} to {end:%F} only.")
    return key


@lru_cache(maxsize=1)  # Checking an RSA key takes far longer than signing with it.
def _parse(pem: bytes) -> SigningKey:
    try:
        key = load_pem_private_key(pem, password=None)
    except TypeError:
        raise UnusableKeyError("The private key is protected by a passphrase.") from None
    except (ValueError, UnsupportedAlgorithm):
        raise UnusableKeyError("The file holds no private key in PEM form.") from None
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise UnusableKeyError("The private key is neither RSA nor ECDSA.")
    try:
        certificates = x509.load_pem_x509_certificates(pem)
    except ValueError:
        raise UnusableKeyError("The file holds no certificate in PEM form.") from None
    if certificates[0].public_key() != key.public_key():
        raise UnusableKeyError("The first certificate does not belong to the private key.")
    return SigningKey(key, certificates)
