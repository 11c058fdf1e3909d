[ Copies ASCII text from the input to the output.

  At the end of the input _ absorbs the laser, and the program ends. ]

{>  >  _>  *>  &    [ read a byte and print it ]
           v

    ^      <        [ go back for the next one ]
