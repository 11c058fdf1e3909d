[ Branches and wires, without end. A counter is divided by 3. Any remainder
  passes z, whose current swaps the block below between i and d. ]

{>  >  i>  *>  *>      v
           v   v
    ^      <   3
               v       l>  z>  *>  v
               >       ^   |
                           O--O
                              |
                   #  <m  <: <i    <
