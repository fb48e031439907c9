from typing import Literal

CertificateKind = Literal["farkas", "ray"]

CERTIFICATE_KIND_VALUES: set[CertificateKind] = {
    "farkas",
    "ray",
}


def check_certificate_kind(value: str) -> CertificateKind:
    return value
