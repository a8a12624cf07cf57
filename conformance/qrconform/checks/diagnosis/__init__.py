"""The known wrong ways of doing each stage. One is named only if it explains a symbol exactly."""
