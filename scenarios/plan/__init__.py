"""The script: its model, its YAML, its participants and its checks."""
