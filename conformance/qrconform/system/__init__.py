"""What depends on the operating system: processes, their limits, files and shells."""
