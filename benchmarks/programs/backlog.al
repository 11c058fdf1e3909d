[ The slowest kind: no state repeats, so every tick is stepped. Duplicators
  get lasers faster than they can send them on, and their buffers only grow. ]

{>  >  i>  *>  :>  :>  :>  #
           v
    ^      <
