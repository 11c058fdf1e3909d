-- The end of a run, origins, jumps, injections and edits while paused.
local client = require('debugger')
local t = require('harness')

local cases = {}

local SIGNS = 2 -- Seen from the tree's window, the board's sign column counts too.
local SQUARE = '{> 7> :>  m>  $'

local function at_the_end(lines, name)
  local board = t.edit(lines, name)
  client.launch()
  t.equal(client.move('continue'), 'end')
  return board
end

---As a code action or a lens would.
local function execute_why(arguments)
  arguments.uri = vim.uri_from_bufnr(0)
  local server = vim.lsp.get_clients({ bufnr = 0 })[1]
  server:exec_cmd({ title = 'Why', command = 'al.why', arguments = { arguments } }, { bufnr = 0 })
end

function cases.the_end_is_announced_and_one_can_go_back()
  at_the_end({ SQUARE })
  t.await_text('The program has ended')
  t.await_line(':AlWhy output or :AlStepBack. :DapContinue closes.')
  client.await_in('state', 'Output  49↵')
  client.move('\\b')
  client.await_in('state', 'Tick 5 of 6')
  client.await_in('state', '$ at 1:15  input 1 = 49')
  client.finish()
  t.equal(vim.fn.winnr('$'), 2) -- The board and the console.
end

function cases.why_starts_a_session_and_leads_to_a_tick()
  local board = t.edit({ SQUARE })
  t.type('fm:AlBreakpoint<CR>:AlWhy 1<CR>')
  client.await_in('why', '`m` made 49')
  t.equal(client.reason, 'end')
  t.type('j')
  t.await_look('AlOrigin', 1, SIGNS + 11)
  assert(t.looks_like('AlOriginPath', 1, SIGNS + 13))
  assert(not t.looks_like('AlOriginPath', 1, SIGNS + 9))
  t.type('j')
  t.await_look('AlOrigin', 1, SIGNS + 4)
  assert(t.looks_like('AlOriginPath', 1, SIGNS + 9))
  t.equal({ client.move('<CR>'), client.board.tick }, { 'goto', 1 })
  t.equal(vim.bo.filetype, 'asciilaser-why')
  t.type('q')
  t.equal({ vim.api.nvim_get_current_buf(), vim.fn.col('.') }, { board, 4 })
  assert(not t.looks_like('AlOriginPath', 1, 9))
end

function cases.nodes_open_on_demand()
  t.edit({ '{> 0> ' .. ('i> '):rep(12) .. '$' })
  t.type('$\\w')
  client.await_in('why', '▸')
  local count = #t.lines()
  t.type('Go')
  t.await('another node', function()
    return #t.lines() == count + 1
  end)
  t.type('ggo')
  t.equal(#t.lines(), 1)
end

function cases.a_printed_character_is_picked()
  t.edit({ '.-$"é"-#4-$#' }, 'board.dots')
  t.type('\\o')
  client.await_in('why', 'é↵\n4↵')
  t.type('j<CR>')
  client.await_in('why', '4 is a constant')
end

function cases.a_variable_is_picked_from_a_list_or_in_the_state_window()
  t.edit({ SQUARE })
  t.type('$\\g')
  client.await_in('state', '= 49')
  t.type('<C-w>b/49<CR><CR>')
  client.await_in('why', '`m` made 49')
  client.move('q\\b')
  client.await_in('state', 'input 2 = 7')
  vim.ui.select = function(items, _, on_choice)
    on_choice(items[2])
  end
  t.type(':AlWhy variable<CR>')
  client.await_in('why', '7 is a constant')
  t.equal(#t.lines(), 1)
end

function cases.the_servers_command_asks_about_a_test_or_a_cell()
  t.open({ '[é] {> _> i> $', '[al: test input "A"]', '[al: test input "a"]' })
  execute_why({ test = 'test 2', byte = 0 })
  client.await_in('why', 'printed 98')
  t.type('q')
  execute_why({ line = 0, column = #'[é] {> _> ' })
  client.await_in('why', '`i` made 98')
  t.type('q')
  execute_why({ test = 'test 1', line = 0, column = #'[é] {> _> ', tick = 2 })
  client.await_in('why', '`i` made 66')
end

function cases.a_failing_tests_lens_traces_its_first_wrong_byte()
  t.open({ '{> 7> *> $', '      v', '      i> $', '[al: test output "7\\n9\\n"]' })
  t.await_text('failed')
  t.choose('Trace the first wrong byte of test 1')
  t.type('Ggrx')
  client.await_in('why', '`i` made 8')
end

function cases.a_program_with_no_end_is_asked_once_it_has_printed_the_byte()
  t.edit({ '{> 1> > *> $', '        v', '      ^ <' })
  t.type(':AlWhy 2<CR>')
  client.await_in('why', '1 is a constant')
end

function cases.the_question_waits_for_input()
  t.edit({ '{> _> i> $' })
  t.type(':AlWhy 0<CR>')
  t.await('the console', function()
    return vim.bo.filetype == 'dap-repl'
  end)
  t.type('A<CR>')
  client.await_in('why', '`i` made 66')
  t.type('ggo')
  t.equal(#t.lines(), 1)
end

function cases.debugging_goes_on_after_a_refusal()
  at_the_end({ SQUARE })
  for _, step in ipairs({
    { ':AlWhy 9<CR>', 'the last is byte 2' },
    { ':AlWhy not<CR>', ':AlWhy takes' },
    { ':AlGoToTick -1<CR>', ':AlGoToTick takes' },
    { ':AlInject north<CR>', '`heading` must' },
    { '40|:AlInject up<CR>', 'no cell' },
  }) do
    t.type(step[1])
    t.await_line(step[2])
  end
  t.equal({ client.move(':AlGoToTick 2<CR>'), client.board.tick }, { 'goto', 2 })
  t.equal(client.move(':AlGoToTick end<CR>'), 'end')
end

function cases.a_laser_is_dropped_in()
  at_the_end({ SQUARE })
  client.move('6|:AlInject right 1 + 2<CR>')
  client.finish()
  t.equal(client.output, '49\n9\n')
end

function cases.stacks_and_the_tape_are_shown()
  t.edit({ '12U3#' }, 'stacks.lsr')
  t.type(':AlGoToTick 4<CR>')
  client.await_in('state', '  1 2')
  client.move('terminate')
  t.edit({ '--' }, 'tape.ll')
  t.type(':setlocal filetype=laserlang<CR>:AlGoToTick 2<CR>')
  client.await_in('state', '[2]')
end

function cases.an_edit_replays_and_leaves_the_cursor_alone()
  at_the_end({ SQUARE, '[note]' })
  client.move('0f7R8')
  t.await_text('output differs from byte 0')
  t.equal({ vim.fn.mode(), vim.fn.col('.'), client.board.output.text }, { 'R', 5, '64\n' })
  t.type('<Esc>o!nowhere<Esc>')
  t.await_text('!nowhere  stale')
  t.type('gg0fm\\w')
  t.await_line('stale')
  client.move('u')
  t.await_text('output differs from byte 0')
  client.move('gg0f8r7')
  t.await_text('same output so far')
end

function cases.a_mended_error_loses_its_mark()
  t.edit({ '{> 8> n <0 <{' })
  client.launch()
  t.equal(client.move('continue'), 'exception')
  client.move('0f0r2')
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    assert(diagnostic.source ~= 'nvim-dap', diagnostic.message)
  end
end

function cases.unused_arguments_are_shown_and_texts_quoted()
  t.edit({ 'ii+#' }, 'join.lsr')
  client.move(':AlDebug 7 a<CR>')
  client.await_in('state', "2 = 'a'")
  t.type(':AlGoToTick 2<CR>')
  t.await_text("+ ← 7, 'a'")
end

function cases.breakpoints_follow_an_edit_while_paused()
  t.edit({ SQUARE })
  t.type('$:AlBreakpoint<CR>:AlGoToTick 1<CR>')
  client.await_in('state', 'Tick 1')
  t.type('O[above]<Esc>')
  t.await_text('same output so far')
  t.equal({ client.move('continue'), client.board.cell }, { 'breakpoint', { 1, 14 } })
end

return cases
