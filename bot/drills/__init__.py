"""The use cases. Each checks everything first, and only then records."""
