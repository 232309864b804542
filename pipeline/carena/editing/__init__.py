"""All that writes into data/raw. The commands are thin layers over it."""
