"""Picture files and Pillow images, as a viewer shows them."""
