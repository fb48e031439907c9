"""The job store and the workers that solve what is in it. Nothing here is a public interface."""
