-- Draw mode.
local t = require('harness')

local cases = {}

local TURNED = { '{> 7> v', '', '      $' }

function cases.a_burst_turns_retraces_and_is_undone_in_one_step()
  t.open({ '' })
  local across = ('1234567890'):rep(30)
  local detour = 'v' .. ('x'):rep(40) .. '<lt>oops' .. ('<BS>'):rep(46)
  t.type('\\d' .. across .. detour .. 'v1<lt>cba<Esc>')
  local indent = (' '):rep(295)
  t.equal(t.lines(), { across, indent .. '    v', indent .. 'abc<1' })
  t.type('u')
  t.equal(t.lines(), { '' })
end

function cases.slow_keys_are_one_step_apart_from_earlier_edits()
  t.open({ '' })
  t.type('i[<Esc>\\d')
  for key in ('{> 7> v $'):gmatch('.') do
    t.type(key)
  end
  t.type('<Esc>')
  t.equal(t.lines(), TURNED)
  t.type('u')
  t.equal(t.lines(), { '[' })
end

function cases.the_heading_is_shown_and_arrows_move_and_turn()
  t.open({ '' })
  t.type(':AlDraw<CR>')
  t.await_line('-- DRAW → --')
  t.type('<Right><Right><S-Down>')
  t.await_line('-- DRAW ↓ --')
  t.equal(vim.b.asciilaser_draw, 'DRAW ↓')
  t.type('12<M-Left>3<C-Up>4<Esc>')
  t.equal(t.lines(), { ' 41', ' 32' })
  t.equal({ vim.b.asciilaser_draw, t.last_line() }, { nil, '' })
end

function cases.the_pen_is_visible_outside_the_text()
  t.open({ '{> 7> $' })
  t.await_text('⇒')
  t.type('\\d' .. ('<Right>'):rep(10))
  t.await_look('AlPen', 1, 11)
  t.equal(vim.fn.wincol() - vim.fn.getwininfo()[1].textoff, 11)
  t.type('<Down><Down>')
  t.await_look('AlPen', 3, 11)
  t.type(('<Down>'):rep(40))
  t.await_look('AlPen', vim.fn.winheight(0), 11)
  t.type('<Esc>')
  t.equal({ t.lines(), vim.bo.modified }, { { '{> 7> $' }, false })
end

function cases.drawing_far_past_a_rows_end_does_not_scroll()
  t.open({ '' })
  t.type('61|\\d1')
  t.await_look('AlPen', 1, 62)
  t.equal(vim.fn.winsaveview().leftcol, 0)
end

function cases.pastes_and_macros_are_drawn()
  t.open({ '' })
  local paste = vim.paste
  t.type('\\d{>')
  vim.api.nvim_paste(' 7> ', true, 1)
  vim.api.nvim_paste('v ', true, 3)
  t.type('$<Esc>')
  t.equal(t.lines(), TURNED)
  assert(vim.paste == paste)
  t.type('ugg0qa\\d1─v2<Esc>gg$llq2@a')
  t.equal(t.lines(), { '1─v 1─v 1─v', '  2   2   2' })
end

function cases.several_pasted_lines_are_a_rectangle()
  t.open({ '1234', '5678' })
  t.type('l\\d')
  vim.api.nvim_paste('v\n>$', true, -1)
  t.type('<Esc>')
  t.equal(t.lines(), { '1v 4', '5>$8' })
end

function cases.backspace_leaves_no_blank_rows()
  t.open({ '' })
  t.type('\\d{> v  $')
  for _, key in ipairs({ '<BS>', '<BS>', '<BS>', '$', '<BS>', '<Esc>' }) do
    t.type('<Cmd><CR>') -- Waits for the edits so far.
    t.type(key)
  end
  t.equal(t.lines(), { '{> v' })
end

function cases.walls_are_tinted_and_follow_a_frame_that_grows()
  t.open({ '/f  \\', ' v', '', '\\f  /' })
  local function await_wall(column)
    t.await('the wall', function()
      vim.cmd.redraw()
      local offset = vim.fn.getwininfo()[1].textoff
      local wall, inside = vim.fn.screenattr(2, offset + column), vim.fn.screenattr(2, offset + 4)
      return wall ~= inside and wall == vim.fn.screenattr(2, offset + 1)
    end)
  end
  await_wall(5)
  t.type('2jl\\d>    $<Esc>')
  t.equal(t.lines(), { '/f     \\', ' v', ' >    $', '\\f     /' })
  await_wall(8)
end

function cases.a_loop_that_calls_a_recursive_function_needs_few_arrows()
  t.open({ '' })
  t.type('\\d{> 6> z> *> *>vCv<S-Tab>v !gcd v$<S-Tab>v<lt>d<lt> ^ >' .. ('<CR>'):rep(7))
  t.type('/gcd<C-N><Up><Right><Right>v<Left><Left>*v*v<S-Tab>-z> *v!gcd v<lt>    v')
  t.type('<S-Tab>>lv<S-Tab><S-Tab>>     v<Esc>')
  vim.cmd.write()
  t.equal(vim.fn.system({ 'al', 'run', vim.fn.expand('%') }), '6\n4\n3\n1\n2\n1\n')
end

function cases.diagnostics_keep_coming()
  t.open({ '{> 7> $' })
  t.type('f7\\df')
  t.await('a sign', function()
    return vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { type = 'sign' })[1]
  end)
  t.type('<BS>')
  t.await('it to go', function()
    return #vim.diagnostic.get(0) == 0
  end)
  t.equal(vim.b.asciilaser_draw, 'DRAW →')
end

function cases.mappings_and_other_buffers_are_left_alone()
  local notes = t.edit({ 'words' }, 'notes.txt')
  vim.cmd.split()
  local board = t.open({ '' })
  vim.cmd([[
    nnoremap <Space>w <Cmd>let g:fired = 'global'<CR>
    nnoremap é <Cmd>let g:fired = 'accent'<CR>
    nnoremap <buffer> m <Cmd>let g:fired = 'local'<CR>
    nnoremap <buffer> mm <Cmd>let g:fired = 'longer'<CR>
    nnoremap <F2> :wincmd w<CR>
  ]])
  local count = #vim.api.nvim_buf_get_keymap(board, 'n')
  vim.api.nvim_input('\\d wémm ')
  t.await('no wait for a longer mapping', function()
    return vim.fn.virtcol('.') == 7
  end)
  vim.cmd('normal! zz') -- As a plugin might.
  t.type('1<F2>x')
  t.equal({ vim.api.nvim_get_current_buf(), t.lines() }, { notes, { 'ords' } })
  t.type('<C-w>w')
  t.equal({ t.lines(), vim.g.fired }, { { ' wémm 1' } })
  t.equal(#vim.api.nvim_buf_get_keymap(board, 'n'), count)
  t.type('m<Ignore>')
  t.equal(vim.g.fired, 'local')
  t.type('\\d2<Cmd>wincmd w<CR>x')
  t.equal({ t.lines(), vim.fn.getbufline(board, 1) }, { { 'rds' }, { ' wémm 12' } })
end

function cases.it_ends_when_the_server_goes()
  t.open({ '' })
  t.type('\\d12')
  vim.lsp.get_clients()[1]:stop(true)
  t.await_line('The language server has stopped.')
  t.type('0x')
  t.equal({ t.lines(), vim.b.asciilaser_draw }, { { '2' } })
  t.type('\\d')
  t.await_line('Drawing needs the language server')
end

function cases.it_ends_with_its_buffer()
  t.open({ '' })
  t.type('\\d12<Cmd>bwipeout!<CR>iplain<Esc>')
  t.equal(t.lines(), { 'plain' })
end

function cases.tabs_and_other_scripts_keep_their_cells()
  t.open({ 'é\t#', '[😀漢] 1' })
  t.type('ll\\dü<Esc>j0f1\\d23<Esc>')
  t.equal(t.lines(), { 'é ü #', '[😀漢] 23' })
end

function cases.it_waits_for_a_server_that_is_starting()
  vim.fn.writefile({ '', 'kept' }, 'new.al')
  t.type(':edit new.al<CR>\\d{> dd $<Esc>')
  t.equal(t.lines(), { '{> dd $', 'kept' })
end

function cases.a_drawing_is_not_run_as_commands_when_the_server_fails()
  vim.lsp.config('asciilaser', { cmd = { 'al-lsp', '--no-such-option' } })
  vim.fn.writefile({ 'kept' }, 'new.al')
  t.type(':edit new.al<CR>\\ddd<Right>dd<Esc>x')
  t.equal(t.lines(), { 'ept' })
end

function cases.dot_draws_the_stroke_again()
  t.open({ 'gone', '', '' })
  t.type('dd\\d$v2<Esc>gg5|.')
  t.equal(t.lines(), { '$v  $v', ' 2   2' })
  t.type('u')
  t.equal(t.lines(), { '$v', ' 2' })
end

return cases
