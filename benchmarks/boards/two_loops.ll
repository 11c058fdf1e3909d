# laserLANG: counts down from 4, and then from 3 in the next cell.
----v  \
    "
    '
    #  /
    >---v  \
        "
        '
        #  /
        "
# al: test output "43213210"
