[ FizzBuzz from 1 to 100.

  One laser carries n round the board. Each test sends it down if n is
  divisible, and on to the next test if not. ]

[       by 15?        by 5?         by 3?         otherwise ]
{>  >   *>  v    >    *>  v    >    *>  v    >    *>  $
        v   F         v   5         v   3         v
            v             v             v
       !divby        !divby        !divby
        v   v         v   v         v   v
            >    ^        >    ^        >    ^

       !Fizz                       !Fizz
        v                           v
        >             v
                     !Buzz
                      v
                      >             *>  A>  &          [ end the line ]
                                    v

    ^  <i  <z  <l                  <*             <    [ stop if n mod 100 is 0 ]
                                    v
                ^  <m  <:  <A       <


[ divby(n, k) returns n: from its first letter if k divides n, else from its last.
  A remainder passes z, whose current turns the mirror at the bottom to the right. ]
/divby        \
 v   v
 *>         v
 v
 l   <
 v
 >       z
   v     |  <
 v < v   |
   O-----O
\divby        /


[ Fizz(n) prints Fizz and returns n. ]        [ Buzz(n) prints Buzz and returns n. ]
/Fizz                     \                   /Buzz                     \
 v                                             v
 > **>  **>  **>  **>  v                       > **>  **>  **>  **>  v
   vv   vv   vv   vv                             vv   vv   vv   vv
   46   69   7A   7A                             42   75   7A   7A
   vv   vv   vv   vv                             vv   vv   vv   vv
  !ch  !ch  !ch  !ch                            !ch  !ch  !ch  !ch
 v  <******** [ wait ] <                       v  <******** [ wait ] <
\Fizz                     /                   \Buzz                     /


[ ch(high, low) prints the character 16 * high + low. ]
/ch               \
 vv
  >          v
 *> F> i> v
 v
 >        m> a> &
\ch               /

[al: test starts "1\n2\nFizz\n4\nBuzz\nFizz\n7\n8\nFizz\nBuzz\n11\nFizz\n13\n14\nFizzBuzz\n"]
[al: test Fizz(3) -> 3 output "Fizz"]
