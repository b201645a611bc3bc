"""The phases of a pass, one to a file, and `levels`, which drives them."""
