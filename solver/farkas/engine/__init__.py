"""The numerical algorithms. They see a `Problem` and a `Monitor`, and know nothing of names, senses or files."""
