"""The HTTP service and the `farkas` command. Their routes and flags are public; these modules are not."""
