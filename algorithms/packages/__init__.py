"""Finding and installing the optional packages."""
