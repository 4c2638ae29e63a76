"""What surrounds every call: starting Sage, errors, progress, isolation and random choices."""
