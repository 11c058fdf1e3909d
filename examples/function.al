[ Two functions: divides the square of 7 by 5, and prints 9 and 4.

  Letter k of a call is slot k of the function, for arguments and results alike. ]

{>  *>  5>  v
    v
    7
    v
   !square
    v
    >  v
      !divmod
       v    v
       $    $


[ square(x) returns x * x. ]
/square    \
 v
 :
 v
 m
 v
\square    /


[ divmod(x, y) takes x at its first letter and y at its last.
  It returns the quotient from the first and the remainder from the last. ]
/divmod      \
 v    v
 *>      v
 v
 n   <*
 v    v
      >  l
         v
      v  <
\divmod      /

[al: test output "9\n4\n"]
[al: test square(7) -> 49]
[al: test divmod(17, 5) -> 3, 2]
