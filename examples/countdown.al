[ Counts down from 10 to 1.

  z lets every value through but 0, so it ends the loop. ]

{>  A>  >  z>  *>  $    [ start at 10 and print ]
               v

        ^  <d  <        [ subtract 1 and go round again ]

[al: test output "10\n9\n8\n7\n6\n5\n4\n3\n2\n1\n"]
