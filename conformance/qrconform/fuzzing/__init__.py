"""The search for failing inputs."""
