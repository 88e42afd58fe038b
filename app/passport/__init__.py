"""Making and editing passports. Reading one is `hook/policy/passport.py`, which the hook shares."""
