"""The engine's outcomes as solutions in the user's terms, which have passed the checker or say that they have not."""
