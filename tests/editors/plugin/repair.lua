-- Finding a repair for a failing test.
local t = require('harness')

local cases = {}

local SHIFTED = { '{> _> v', '       i', '      v', '      $', '[al: test input "A" output "66\\n"]' }

function cases.a_repair_is_pictured_and_then_applied()
  t.open(SHIFTED)
  t.await_text('✗ test 1: failed')
  t.choose('Find a repair for test 1')
  t.type('Ggrx')
  t.await_text('> 2 |        i |       i')
  t.type('<CR>')
  t.await_text('✓ test 1: passed')
  t.equal(t.lines()[2], '      i')
end

function cases.an_outdated_repair_is_refused()
  local buf = t.open(SHIFTED)
  t.type(':AlRepair<CR>')
  t.await_text('Shift row 2 one column left')
  vim.api.nvim_buf_set_lines(buf, 0, 0, false, { '' })
  t.type('<CR>')
  t.await_line('The text has changed')
  t.equal(t.lines(), { '', unpack(SHIFTED) })
end

function cases.closing_the_window_cancels_the_search()
  local rows = vim.split(('{> _> i> i> i> $\n\n'):rep(60), '\n')
  t.open({ '[al: test input "A" output "far off"]', unpack(rows) })
  t.type(':AlRepair<CR>')
  t.await('progress', function()
    return vim.startswith(t.lines()[1], 'Tried ')
  end)
  t.type('q')
  t.await_message('it was cancelled')
end

return cases
