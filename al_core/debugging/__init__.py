"""Time travel over any language's machine. It knows no protocol."""
