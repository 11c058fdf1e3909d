"""What Laser and laserLANG share: one beam that visits one cell in each tick.

It knows neither language's commands.
"""
