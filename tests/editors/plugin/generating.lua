-- :AlGenerate.
local t = require('harness')

local cases = {}

function cases.a_sentence_is_printed_and_one_undo_takes_it_back()
  t.open({ '' })
  t.type(':AlGenerate t Say "a|b" 100%<CR>')
  t.await_text('a|b" 100%')
  t.type('u')
  t.equal(t.lines(), { '' })
end

function cases.it_asks_for_what_is_left_out()
  t.open({ '{> 5> $' })
  t.answer('9')
  t.type(':AlGenerate n<Tab><CR>')
  t.await_line('runs at the same time')
  t.equal(t.lines(), { '{> 5> $', '', '{> 9> $' })
  t.equal(vim.fn.line('.'), 3)
end

function cases.a_name_is_refused_the_second_time()
  t.open({ '' })
  t.type(':AlGenerate function f(a, b) = a * b<CR>')
  t.await_line('is called `f_`')
  local lines = t.lines()
  t.type(':AlGenerate function f(a, b) = a + b<CR>')
  t.await_line('There is a function `f_` already')
  t.equal(t.lines(), lines)
end

return cases
