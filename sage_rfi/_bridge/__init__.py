"""From the user's rings to the flat ring, and back."""
