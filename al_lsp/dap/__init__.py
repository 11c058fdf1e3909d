"""The debug adapter. It only translates between DAP and `al_core.debugging`."""
