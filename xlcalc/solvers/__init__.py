"""One module per method: numpy in, numpy out."""
