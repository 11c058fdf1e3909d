"""Following the editor: its documents, its settings, the disk and its commands.

These features know nothing of what a document means.
"""
