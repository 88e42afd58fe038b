"""The programs in nearly every command: printing, listing, searching and filtering."""
