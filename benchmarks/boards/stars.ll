# laserLANG: counts a cell up to 42, and prints that byte 3 times.
------v
      v   \
          '
          \    <
      #>-------/
      >===v
          '
          '
          "
# al: test output "***40"
