[ Recursion, without end: the factorial of 40 (wrapped to 64 bits), over and over. ]

{>  >  8>  *>  5>  v
           v
           >  *>   m>  v
                      !fact
                       v
    ^                  <


/fact                 \
 v
 *>  z>  *>  d>  v
 v   |   v      !fact
 1   |           v
 v   |   >       m
 *---O           v
 v               <
\fact                 /
