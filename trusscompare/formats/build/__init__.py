"""From the cells of the sections to a model."""
