[ Many overlapping calls, without end: the primes from 2 upward, by trial division. ]

{>  2>  >                  *>  v
                           v  !prime
                           i   v
                           v   $
        ^                  <


/prime           \
 v
 *>  *> 2> v
 v   v
    !divisor
     v
     *>   *>  v
     v
 >   s>   z---*
              v
 v            <
\prime           /

/divisor           \
 v     v
 > v   > v
   *> l <*
   v  v  v
   *  z  *>     v
   v  |  v
   *  |  i
   v  |  v
      O---------*
   #--O--#      v
   v     v
  !divisor
   v
 v <            <
\divisor           /
