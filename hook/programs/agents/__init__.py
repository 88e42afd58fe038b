"""Programs that can weaken the guard: coding agents, and the guard's own commands."""
