"""Experiments on a wrong answer, which find better words for it and never change its mark."""
