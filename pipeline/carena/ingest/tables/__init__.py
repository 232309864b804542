"""From cells to rows. Each reader gives a role to every cell that it takes."""
