"""Ways to display a result. Nothing here decides anything."""
