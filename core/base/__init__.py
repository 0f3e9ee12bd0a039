"""Plumbing: errors, messages, progress, threads and index arithmetic."""
