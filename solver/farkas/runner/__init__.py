"""Running the engine on a `Model`: its answer goes to the checker, and a failed one is solved for again with care."""
