"""Reading and writing networks. docs/files.md gives the formats and the rules."""
