"""One module for each way of fitting a surface."""
