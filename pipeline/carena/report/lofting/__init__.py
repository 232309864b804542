"""The faired hull for those who build her: a table of offsets, and her lines to scale."""
