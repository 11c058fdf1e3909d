# laserLANG: goes down a flight of stairs, adding on each tread.
--\
  "
  \---\
      "
      \----\
           '
           "
           \--\
              "
# al: test output "25810"
