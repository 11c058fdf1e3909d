[ Prints the factorials of 0 to 10, by recursion. ]

{>  0>  >          *>  v
                   v  !fact
                   i   v
                   v   $

        ^  <z  <l <*        [ go on with (n + 1) mod 11, unless that is 0 ]
                   v
                ^ <B


[ fact(n) returns 1 if n is 0, and n * fact(n - 1) otherwise.

  The left column carries the 1. Any n but 0 passes z, whose current
  turns the * in that column into a #, just before the 1 gets there. ]
/fact                 \
 v
 *>  z>  *>  d>  v
 v   |   v      !fact
 1   |           v
 v   |   >       m
 *---O           v
 v               <
\fact                 /

[al: test starts "1\n1\n2\n6\n24\n120\n"]
[al: test fact(0) -> 1]
[al: test fact(10) -> 3628800]
