"""What goes out. Pure: values in, text or bytes out."""
