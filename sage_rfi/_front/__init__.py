"""The methods of ``PlanarVectorField``, a file for each question. They validate and document."""
