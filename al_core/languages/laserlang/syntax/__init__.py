"""Parsing laserLANG: from any text to what lies on the board.

It reports no problems, and knows nothing of running.
"""
