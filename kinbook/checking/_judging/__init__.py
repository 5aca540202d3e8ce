"""Marking one answer, wherever it lives."""
