-- Cell breakpoints and the drawing of the board, through nvim-dap and the real adapter.
local client = require('debugger')
local t = require('harness')

local cases = {}

-- The screen then shows only what the debugger draws.
local function edit_without_server(lines)
  vim.lsp.enable('asciilaser', false)
  t.edit(lines)
end

local function breakpoints()
  local request = require('asciilaser.debug.breakpoints').request(vim.api.nvim_get_current_buf())
  return vim.tbl_map(function(point)
    return { point.line, point.column }
  end, request.breakpoints)
end

function cases.stops_on_a_cell_and_steps_both_ways()
  edit_without_server({ '[é😀] {>  7>  i>  $' })
  t.type('f7r8fi:AlBreakpoint<CR>')
  assert(t.looks_like('AlBreakpoint', 1, 15))
  client.launch()
  t.equal(t.screen(), { '[é😀] {>  8>──i>  $  i ← 8' })
  assert(t.looks_like('AlActive', 1, 15) and t.looks_like('AlBeam', 1, 13))
  client.move('step_over')
  t.equal(t.screen(), { '[é😀] {>  8>  i>──$  $ ← 9' })
  client.move('step_back')
  t.equal(t.screen(), { '[é😀] {>  8>──i>  $  i ← 8' })
  client.finish()
  t.equal({ client.output, t.screen() }, { '9\n', t.lines() })
end

function cases.beams_cross_tabs_and_cells_past_the_end()
  edit_without_server({ '{> 7>\t  v', '', '#', '\t\t\t#', '          $' })
  t.type('G$:AlBreakpoint<CR>')
  client.launch()
  t.equal(t.screen(), {
    '{> 7>     v',
    '          │',
    '#         │',
    '          │ #',
    '          $  $ ← 7',
  })
  client.move('step_back')
  t.equal(t.screen()[1], '{> 7>─────v  v ← 7')
end

function cases.beams_scroll_with_the_text()
  local gap = (' '):rep(20)
  edit_without_server({ '{>  7>' .. gap:sub(7) .. 'v', '', gap .. '$' })
  t.type('G$:AlBreakpoint<CR>')
  client.launch()
  t.type('15zl')
  t.equal(t.screen(), { '     v', '     │', '     $  $ ← 7' })
  client.move('step_back')
  t.equal(t.screen()[1], '─────v  v ← 7')
end

function cases.flips_are_drawn_over_the_text()
  edit_without_server(vim.fn.readfile(vim.env.EXAMPLES .. '/switch.al'))
  local before = t.lines()
  client.launch()
  while #client.board.flips == 0 do
    client.move('step_into')
  end
  local flip, wire = client.board.flips[1], client.board.wires[1].span
  local row, column = flip.cell[1] + 1, flip.cell[2] + 1
  t.equal(vim.fn.strcharpart(t.screen()[row], column - 1, 1), flip.symbol)
  assert(t.looks_like('AlCurrent', wire[1] + 1, wire[2] + wire[3]))
  assert(flip.symbol ~= before[row]:sub(column, column))
  t.equal(vim.fn.strcharpart(t.screen()[row], #before[row] - 1, 1), before[row]:sub(-1))
  t.equal(t.lines(), before)
end

function cases.breakpoints_change_during_a_session()
  edit_without_server(vim.fn.readfile(vim.env.EXAMPLES .. '/countdown.al'))
  client.launch()
  t.type('5Gfz:AlBreakpoint value == 8<CR>')
  client.move('continue')
  t.equal(client.output, '10\n9\n')
  t.type(':AlBreakpoint!<CR>')
  client.move('continue')
  assert(vim.endswith(client.output, '2\n1\n'))
end

function cases.a_breakpoint_that_cannot_stop_says_why()
  edit_without_server({ '{> 7> $ [note]' })
  t.type('0fn:AlBreakpoint<CR>3|:AlBreakpoint<CR>')
  t.await_message('This cell is empty')
  t.type('0:AlBreakpoint<CR>')
  client.launch()
  t.await_message('Breakpoint on line 1: There is no block here')
  assert(t.looks_like('AlBreakpointRejected', 1, 10))
end

function cases.a_breakpoint_follows_its_cell()
  edit_without_server({ '{> 7> $' })
  t.type('f7:AlBreakpoint<CR>')
  for _, step in ipairs({
    { 'r8', { { 1, 4 } } },
    { 'i  <Esc>', { { 1, 6 } } },
    { 'O[above]<Esc>', { { 2, 6 } } },
    { 'j0f8:AlBreakpoint<CR>', {} },
    { ':AlBreakpoint<CR>x', {} },
    { ':AlBreakpoint<CR>dd', {} },
  }) do
    t.type(step[1])
    t.equal({ step[1], breakpoints() }, step)
  end
end

function cases.a_breakpoint_moves_with_rows_and_columns_that_stretch_a_wire()
  t.open({ '.-#7-$#' }, 'board.dots')
  t.type('f$:AlBreakpoint<CR>')
  for _, step in ipairs({
    { '\\c', { { 1, 7 } } },
    { '\\r', { { 2, 7 } } },
    { 'u', { { 1, 7 } } },
    { '0f$h\\C', { { 1, 6 } } },
  }) do
    t.type(step[1])
    t.equal({ step[1], breakpoints() }, step)
  end
end

function cases.a_breakpoint_survives_reading_the_file_again()
  edit_without_server({ '[first]', '{> 7> $', '[last]' })
  t.type('jf7:AlBreakpoint tick == 1<CR>:edit<CR>')
  t.equal(breakpoints(), { { 2, 4 } })
  t.type('ggO[new]<Esc>:edit!<CR>')
  t.equal(breakpoints(), { { 2, 4 } })
  vim.fn.writefile({ '[new]', '[first]', '{>   7> $', '[last]' }, 'board.al')
  t.type(':edit<CR>')
  t.equal(breakpoints(), { { 3, 6 } })
  t.equal({ client.launch(), client.board.tick }, { 'breakpoint', 1 })
end

function cases.a_breakpoint_counts_hits_and_logs()
  edit_without_server(vim.fn.readfile(vim.env.EXAMPLES .. '/countdown.al'))
  t.type('5Gfz:AlBreakpoint 9 > value<CR>:AlBreakpoint hits 2<CR>')
  client.launch()
  t.await_text('z ← 7')
  t.type(':AlBreakpoint hits<CR>:AlBreakpoint log saw {value}<CR>')
  t.equal(client.move('continue'), 'end')
  t.type('<C-w>b')
  assert(table.concat(t.lines(), '\n'):find('saw 3'))
end

function cases.hints_make_way_for_the_debugger()
  t.open({ '{> 7> $' })
  t.await_text('⇒ "7')
  client.launch()
  assert(not t.screen()[1]:find('⇒ "7', 1, true))
  client.finish()
  t.await_text('⇒ "7')
end

return cases
