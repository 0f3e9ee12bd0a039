"""Finding faults in data. docs/detectfaults.md describes the method."""
