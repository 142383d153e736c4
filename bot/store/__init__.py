"""The database: each drill's journal and outbox, and the imported shelters and districts."""
