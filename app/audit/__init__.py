"""Reading the audit log: records, the live tail, filters, verification, the index and forwarding."""
