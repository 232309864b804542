"""One printed number or quantity, in any notation."""
