[ Three deliberate mistakes, for `al check` to find. ]

[ unknown-function, an error: the name is misspelt. ]
{>  7>  v
       !sqaure
        v
        $

[ starved-block: a adds two values, but only one ever comes. ]
{>  2>  a>  $

[ unconnected-mirror: the beam misses the $ by one column. ]
{>  9>  v

         $


[ square(x) returns x * x. ]
/square      \
 v
 >  :>  m>  v
 v          <
\square      /
