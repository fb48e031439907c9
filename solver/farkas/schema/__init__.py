"""The Pydantic models of what goes in and what comes out. The OpenAPI document and the client are made from them."""
