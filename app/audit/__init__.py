"""Reading the audit log: records, the live tail, filters, verification, the index and forwarding."""

SELF_TEST_SESSION = "aport-self-test"  # the calls that `init` and `doctor` make
