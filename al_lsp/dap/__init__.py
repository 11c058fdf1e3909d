"""The debug adapter, which translates between DAP and `al_core.debugging`.

It imports neither pygls nor lsprotocol, which take a second to load.
"""
