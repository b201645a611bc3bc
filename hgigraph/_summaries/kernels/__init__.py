"""The hot loops that find the edges between communities, hash communities and build records."""
