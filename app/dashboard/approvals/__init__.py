"""The queue of calls that wait for an answer."""
