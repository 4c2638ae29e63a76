"""One dispatcher for each question: which algorithms to try, and in which order."""
