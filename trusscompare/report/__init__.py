"""Terminal, text, CSV, JSON and PDF, all from one comparison. Nothing here solves anything."""
