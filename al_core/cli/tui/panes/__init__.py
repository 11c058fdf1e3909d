"""The parts of the screen. Each turns a session into lines of styled text, and has a cursor."""
