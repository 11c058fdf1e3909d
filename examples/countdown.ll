# laserLANG: prints 54321. The junction turns the beam back until the cell is 0.
-----v  \
     "
     '
     #  /
# al: test output "54321"
