"""The live page. It shows what the renderers of `explain` and of the reports make."""
