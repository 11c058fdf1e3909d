[ The smallest kind of endless loop: a counter, and nothing to decide. ]

{>  >  i>  i>  v

    ^      <d  <
