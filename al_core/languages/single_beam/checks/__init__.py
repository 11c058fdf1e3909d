"""The checks that Laser and laserLANG share.

They know neither language's commands.
"""
