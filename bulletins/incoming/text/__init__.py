"""What the text formats have in common, one element to a module."""
