[ Heavy output, without end: every whole number in turn. ]

{>  >  i>  *>  $
           v
    ^      <
