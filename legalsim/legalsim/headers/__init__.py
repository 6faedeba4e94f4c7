"""What a judgment says of itself: its title, court, date, bench and own citations."""
