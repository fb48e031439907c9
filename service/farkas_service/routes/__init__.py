"""The HTTP routes. A route's function name is its operation id, and so a name in the generated client."""
