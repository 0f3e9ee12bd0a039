"""What is made from a fit: contours, throws, pictures and the report."""
