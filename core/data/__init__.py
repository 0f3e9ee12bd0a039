"""The problem as stated: data, their samples, and the job."""
