"""Facts about paths that programs and policy both need: credentials, build output, devices."""
