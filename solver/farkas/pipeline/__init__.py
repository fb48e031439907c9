"""One solve from end to end: validate the request, run it, and explain the answer."""
