-- Starting, pausing and asking, through nvim-dap and the real adapter.
local client = require('debugger')
local dap = require('dap')
local t = require('harness')

local cases = {}

local function configuration(fields)
  return vim.tbl_extend('error', { type = 'asciilaser', request = 'launch', name = 'Mine' }, fields)
end

function cases.with_no_breakpoint_it_stops_before_the_first_tick()
  t.edit({ '{> 7> $' })
  for _, keys in ipairs({ ':AlDebug<CR>', ':DapContinue<CR>' }) do
    t.equal({ client.move(keys), client.board.tick }, { 'entry', 0 })
    client.finish()
  end
  t.equal(client.output, '7\n7\n')
end

function cases.another_boards_breakpoint_does_not_count()
  t.edit({ '{> 1> $' }, 'other.al')
  t.type('$:AlBreakpoint<CR>')
  t.edit({ '{> 7> $' })
  t.equal(client.launch(), 'entry')
  client.move('terminate')
  t.type('f7:AlBreakpoint<CR>')
  t.equal(client.launch(), 'breakpoint')
end

function cases.a_line_breakpoint_is_the_first_stop()
  t.edit({ '{> 7> v', '      $' })
  t.type('j:DapToggleBreakpoint<CR>gg')
  t.equal({ client.launch(), vim.fn.line('.'), vim.fn.col('.') }, { 'breakpoint', 2, 7 })
end

function cases.a_restart_takes_the_new_text_and_breakpoints()
  t.edit({ '{> 7> $ [${file}]' })
  client.launch()
  t.type('f7r8f$:AlBreakpoint<CR>')
  dap.restart()
  t.await_text('← 8')
  t.equal(client.board.cell, { 0, 6 })
end

function cases.a_relative_program_is_taken_from_cwd()
  t.edit({ '{> 1> $' }, 'a.al')
  vim.fn.mkdir('sub')
  vim.fn.writefile({ '{> 2> $' }, 'sub/a.al')
  for _, cwd in ipairs({ 'sub', '${workspaceFolder}/sub' }) do
    client.move('run', configuration({ program = 'a.al', cwd = cwd }))
    t.equal(vim.fn.expand('%:.'), 'sub/a.al')
    client.finish()
    t.type('0f2r3')
  end
  t.equal(client.output, '2\n3\n')
end

function cases.a_program_that_is_not_there_is_an_error()
  t.edit({ '{> 1> $' })
  dap.run(configuration({ program = 'baord.al' }))
  t.await_message('baord.al: cannot read the file')
  t.equal(vim.fn.bufexists('baord.al'), 0)
  dap.run(configuration({}))
  t.await_message('`program` is missing')
end

function cases.an_endless_printer_can_be_paused_and_stopped()
  t.edit({ '{> 1> > *> $', '        v', '      ^ <' })
  client.launch()
  for _, step in ipairs({ { ':DapPause<CR>', 'pause' }, { ':DapTerminate<CR>', 'terminated' } }) do
    local printed = #client.output
    dap.continue()
    t.await('output', function()
      return #client.output > printed + 5000
    end)
    t.equal(client.move(step[1]), step[2])
  end
end

function cases.hover_is_about_the_cell_under_the_cursor()
  t.edit({ '[é]\t{> 7> $ [tick]' })
  t.type('f$:AlBreakpoint<CR>')
  client.launch()
  local function hover(expected, expression)
    require('dap.ui.widgets').hover(expression)
    t.await(expected, function()
      return t.lines()[1]:find(expected)
    end)
    vim.cmd.close()
  end
  hover('^7 .*about to fire')
  for _, keys in ipairs({ 'ft', '40|' }) do
    t.type(keys)
    hover('^holds nothing')
  end
  hover('^42 ', function()
    return '6 * 7'
  end)
end

function cases.input_is_typed_straight_into_the_console()
  t.edit({ '{> _> i> $' })
  t.type('$:AlBreakpoint<CR>')
  client.launch()
  t.equal({ vim.bo.filetype, vim.fn.mode() }, { 'dap-repl', 'i' })
  t.equal(client.move('A<CR>'), 'breakpoint')
  client.move('continue')
  t.equal(client.output, '66\n')
end

function cases.the_selected_test_is_debugged_and_a_lens_picks_another()
  t.open({ '{> _> i> $', '[al: test input "A"]', '[al: test input "a"]' })
  t.await_text('test 2')
  t.choose('Debug test 2')
  for _, keys in ipairs({ ':AlDebug<CR>', ':DapContinue<CR>', 'Ggrx' }) do
    client.move(keys)
    client.finish()
  end
  t.equal(client.output, '66\n66\n98\n')
  t.type(':AlSaveTest<CR>')
  t.await_line('no finished run')
end

function cases.a_function_test_is_debugged()
  t.edit({ '/next \\', ' v', ' i', ' v', '\\next /', '[al: test next(4) -> 5]' })
  t.type('3Gfi:AlBreakpoint<CR>')
  client.launch()
  t.await_text('← 4')
end

function cases.arguments_are_asked_for_and_can_be_saved()
  t.edit({ '+#' }, 'join.lsr')
  t.answer('a b')
  client.launch()
  client.move('continue')
  t.await_line(':AlSaveTest')
  t.type(':AlSaveTest<CR>')
  t.await_line('Added')
  client.move('continue')
  t.answer('not asked')
  for _, keys in ipairs({ ':AlDebug<CR>', ':AlDebug x y<CR>' }) do
    client.move(keys)
    client.finish()
  end
  t.equal(client.output, 'ab\nab\nxy\n')
end

function cases.a_terminated_session_leaves_no_earlier_run_to_save()
  t.edit({ '+#' }, 'join.lsr')
  client.move(':AlDebug a b<CR>')
  client.finish()
  client.move(':AlDebug c d<CR>')
  client.move('terminate')
  t.type(':AlSaveTest<CR>')
  t.await_line('no finished run')
end

function cases.a_stop_at_an_error_says_why()
  t.edit({ '÷#' }, 'divide.lsr')
  client.move(':AlDebug 0 8<CR>')
  t.equal(client.move('continue'), 'exception')
  t.await_text('÷#  In tick 0, `÷` divides 8 by zero.')
  t.await_line('divides 8 by zero')
end

function cases.output_opens_the_console_and_leaves_the_cursor()
  local board = t.edit({ '{> 7> $' })
  client.launch()
  t.equal(vim.fn.winnr('$'), 2)
  client.finish()
  t.equal(vim.api.nvim_get_current_buf(), board)
  t.type('<C-w>w')
  t.equal(vim.bo.filetype, 'dap-repl')
  t.await_text('7')
  t.equal(client.launch(), 'entry')
end

function cases.the_run_lens_is_hidden_during_a_session()
  t.open({ '{> 7> $' })
  t.await_text('▶ Run')
  client.launch()
  t.await('no lens', function()
    return not t.screen()[1]:find('Run')
  end)
  client.finish()
  t.await_text('▶ Run')
end

function cases.a_session_starts_from_the_terminal_of_a_run()
  local board = t.edit({ '{> 7> $' })
  t.type(':AlRun<CR>')
  t.await_output('[Process exited 0]')
  t.equal({ client.launch(), vim.api.nvim_get_current_buf() }, { 'entry', board })
end

return cases
