[ Counts down from 10 to 1.

  z lets every value through but 0, so it ends the loop. ]

{>  A>  >  z>  *>  $    [ start at 10 and print ]
               v

        ^  <d  <        [ subtract 1 and go round again ]
