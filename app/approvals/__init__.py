"""The answering side of approvals."""
