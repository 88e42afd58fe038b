"""Task runners: a task is judged by its name and by its definition."""
