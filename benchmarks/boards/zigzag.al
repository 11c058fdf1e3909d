[ Changes a number on each leg of a zigzag, and prints it at each turn. ]

{>  5>  i>  *>  $
            v

    v  <i  <*
            v
    i       $
    v
    >  i>  i>  $

[al: test output "6\n6\n10\n"]
