"""The hot loops that number names, sort them, and turn Python values into arrays and back."""
