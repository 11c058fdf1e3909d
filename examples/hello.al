[ Prints "Hello, world!" and a newline.

  The beam runs along the top row. Each pair of splitters sends the two
  hexadecimal digits of one character down into a call. ]

[   H    e    l    l    o    ,         w    o    r    l    d    !    \n ]
{>  **>  **>  **>  **>  **>  **>  **>  **>  **>  **>  **>  **>  **>  **>  #
    vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv
    48   65   6C   6C   6F   2C   20   77   6F   72   6C   64   21   0A
    vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv   vv
   !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch  !ch


[ ch(high, low) prints the character 16 * high + low. ]
/ch               \
 vv
  >          v
 *> F> i> v
 v
 >        m> a> &
\ch               /

[al: test output "Hello, world!\n"]
[al: test ch(4, 1) output "A"]
