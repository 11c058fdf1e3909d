[ Prints the primes below 100, by trial division.

  The loop does not wait for its calls, so many run at once. A larger prime
  starts later and takes longer, which keeps the output in order. ]

{>  2>  >                  *>  v
                           v  !prime
                           i   v
                           v   $

        ^  <z  <l         <*        [ go on with (n + 1) mod 100, unless that is 0 ]
                           v
                ^ <m <:   <A


[ prime(n) returns n if it is its own least divisor, and nothing otherwise.
  Any difference passes z, whose current turns the * on the way out into a #. ]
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


[ divisor(n, k) returns the least divisor of n from k upward.
  A remainder passes z, whose current shuts the way out on the right and
  opens both # gates, so that n and k + 1 drop into the next call. ]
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

[al: test starts "2\n3\n5\n7\n11\n13\n"]
[al: test prime(7) -> 7]
[al: test prime(9) ->]
[al: test divisor(35, 2) -> 5]
