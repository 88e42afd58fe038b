"""The Passport tab."""
