"""The menu, and the samples and models that it adds."""
