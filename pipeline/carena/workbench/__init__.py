"""`carena open`: a local page over `editing`. All that it does is a file in data/raw."""
