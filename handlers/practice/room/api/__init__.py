"""The Web API: the gateway that every call passes, and one module per family of methods."""
