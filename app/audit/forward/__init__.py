"""Sending the log to an OpenTelemetry collector or a webhook, at least once."""
