# laserLANG: winds inward, printing on each upright.
---  ----  \
           "
  /--  \   '
  "    "   '
  '        "
  \  ---   /
# al: test output "7579"
