"""The test vectors: YAML files and their JSON Schema. This package holds no code."""
