"""The audit log: its records, their redaction and the chained append."""
