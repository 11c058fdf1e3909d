# laserLANG: adds 1 to each byte of its input, so HAL becomes IBM.
# The end of input stops the run, with status 1.
v   \
~-= /
# al: test input "HAL" output "IBM" status 1
