"""What each picture shows, said once and with numpy alone. `figures/` and the page's script only paint it."""
