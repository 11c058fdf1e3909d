"""From a text to its problems: running checks, directives, the preview run and fixes.

It knows no particular language, and no editor.
"""
