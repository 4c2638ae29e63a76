"""One function for each question: from a system, through an algorithm, to the user's objects."""
