"""What a solve gives back: the `Solution`, and its JSON."""
