# laserLANG: prints 42, by adding 7 to cell 1 once for each of the 6 in cell 0.
------v
      v   \
          '
          \    <
      #>-------/
      >v
       "
# al: test output "42"
