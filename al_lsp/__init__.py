"""The language server and the debug adapter."""
