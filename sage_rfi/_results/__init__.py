"""The objects that users get back, in their own rings."""
