from typing import Literal

CertificateKind = Literal["farkas", "ray"]

CERTIFICATE_KIND_VALUES: set[CertificateKind] = {
    "farkas",
    "ray",
}


def check_certificate_kind(value: str) -> CertificateKind:
    if value in CERTIFICATE_KIND_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CERTIFICATE_KIND_VALUES!r}")
