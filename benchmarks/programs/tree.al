[ Call trees whose arguments do not repeat: a checksum of 1,023 calls, 100 times. ]

{>  A>  :>  m>  v

    v           <
    >  z>  *>  9>  v
           v
           *>       v
           v      !tree
           d       v
           v       *>  $
                   v
           a   <0  <
           v
    ^      <


[tree(n, h) = h if n == 0 else tree(n - 1, h * 3) + tree(n - 1, h * 5 + 1)]
/tree                \
 vv
  > v
    *> v
    v

 z--O--*
 v  #  v
 d  v
 v  *>    v
    v     3
          v
    *>    m
    v     v
 *>          v
 v        >   v
    *>    v !tree
    v     5  v
          v
    m     <
    v
    i
    v
 >              v
    >            v
               !tree
                v
             a  <
             v
       v     <
 v     <
\tree                /
