"""The tuners that tune is compared with. Their recorded scores are in scores.tsv."""
