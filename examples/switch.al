[ A wire switch: counts down from 6, and squares every other number.

  Each laser that passes @ sends current along the wire. The current turns
  the mirror at the wire's end round, so the lasers go right and left in turn. ]

{>  6>  >  z>  *>  v
               v
        ^  <d  <   @------O
                   v      |
                          |
  $  <m  <:        <      |  $
                   |      |
                   O------O    [ left: square; right: just print ]

[al: test output "6\n25\n4\n9\n2\n1\n"]
