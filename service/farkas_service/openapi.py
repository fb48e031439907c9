"""`python -m farkas_service.openapi` prints the OpenAPI document. It needs no store."""

import json
from typing import Any

from farkas_service.app import create_app
from farkas_service.service import Service
from farkas_service.settings import Settings


def document() -> dict[str, Any]:
    return create_app(Service(Settings.model_construct(), "unix:///never-opened")).openapi()


if __name__ == "__main__":
    print(json.dumps(document(), indent=2))
