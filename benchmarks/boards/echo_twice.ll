# laserLANG: prints a byte, the next one up, and then its code.
\
~=-=  \
      '
      "
  /=--/
  "
# al: test input "a" output "ab97c99"
