"""What the readers and the writers share."""
