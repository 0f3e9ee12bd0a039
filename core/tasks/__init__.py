"""Tasks that are built from several methods."""
