"""The language server and the debug adapter, which translate between protocols and `al_core`.

They know no particular language.
"""
