"""Tuning scenarios, and the means to score a tune binary on them."""
