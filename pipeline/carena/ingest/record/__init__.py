"""A whole record: its entries, corrections and ships, and the checks across its tables."""
