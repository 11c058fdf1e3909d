-- Rows, columns, rectangles and connecting.
local t = require('harness')

local cases = {}

function cases.columns_and_rows_come_and_go_by_the_count()
  local board = { '{> 7> v', '      $' }
  t.open(board)
  t.type('f73\\c')
  t.equal(t.lines(), { '{>    7> v', '         $' })
  t.type('u')
  t.equal(t.lines(), board)
  t.type('G:AlInsertRow 2<CR>')
  t.equal(t.lines(), { board[1], '', '', board[2] })
  t.type('2\\Rgg3|\\C')
  t.equal(t.lines(), { '{>7> v', '     $' })
end

function cases.a_frame_is_resized()
  t.open({ '/f \\', ' v', '\\f /' })
  t.type('j2\\W\\H')
  t.equal(t.lines(), { '/f   \\', ' v', '', '\\f   /' })
end

function cases.operands_are_swapped_and_a_beam_is_delayed()
  t.open({ '{> 9>   s  <3 <{', '        v', '        $' })
  t.type('fs\\s')
  t.equal(t.lines()[1], '{> 9>>  s  <3 <{')
  t.type('h\\t')
  t.equal(t.lines()[1], '{> 9>>> s  <3 <{')
end

function cases.a_refusal_is_one_line_however_narrow_the_screen()
  t.open({ '{> 7> $' })
  t.type('5|\\c')
  t.await_line('output mirror')
  vim.o.columns = 30
  t.type(':messages clear<CR>:AlInsertColumn<CR>')
  t.await_line('...')
  t.equal(vim.api.nvim_get_mode(), { mode = 'n', blocking = false })
  assert(vim.fn.execute('messages'):find('from its output mirror'))
  t.equal(t.lines(), { '{> 7> $' })
end

function cases.a_refusal_goes_with_the_next_edit()
  t.open({ '{> 7> $' })
  t.type('5|\\c')
  t.await_line('output mirror')
  t.type('6|\\c')
  t.await('the refusal to go', function()
    return not t.last_line():find('output mirror')
  end)
end

function cases.a_notice_is_shown()
  t.open({ '.-$#' }, 'a.dots')
  t.type('ll2\\c')
  t.equal(t.lines(), { '.---$#' })
  t.await_line('timing')
end

function cases.a_rectangle_moves_again_and_again()
  t.open({ '1>     #', '2' })
  t.type('<C-v>jl<M-l><M-l><S-Right><M-j>')
  t.equal(t.lines(), { '       #', '   1>', '   2' })
  t.type('<Esc>u')
  t.equal(t.lines(), { '   1>  #', '   2' })
  t.type('gg4|vj5|9<M-l>')
  t.equal(t.lines(), { '     1>#', '     2' })
  t.await_line('That would cover')
  t.type(':AlMove left<CR><M-h>')
  t.equal(t.lines(), { '   1>  #', '   2' })
  t.equal({ vim.fn.mode(), vim.o.showmode }, { vim.keycode('<C-v>'), true })
end

function cases.a_rectangle_moves_past_a_live_value()
  t.open({ '{> 7> $', '' })
  t.await_text('⇒')
  t.type('<C-v>j8l<M-l><M-l>')
  t.await_text('⇒')
  t.type('<M-l>\\y')
  t.equal(vim.fn.getreg('"'), '{> 7> $  \n         ')
end

function cases.a_move_into_an_empty_row_does_not_scroll()
  local row = (' '):rep(60) .. '1'
  t.open({ '', '', row })
  t.type('G61|<C-v>k<M-k>')
  t.equal({ t.lines(), vim.fn.winsaveview().leftcol }, { { '', row, '' }, 0 })
end

function cases.whole_rows_and_ragged_ends_are_rectangles()
  t.open({ '12', '3456', '7' })
  t.type('Vj\\y')
  t.equal(vim.fn.getreg('"'), '12  \n3456')
  t.type('gg0l<C-v>jj$\\y')
  t.equal(vim.fn.getreg('"'), '2  \n456\n   ')
  t.type(':2,3AlCopy b<CR>')
  t.equal(vim.fn.getreg('b'), '3456\n7   ')
  vim.o.selection = 'exclusive'
  t.type('gg0<C-v>ll<M-l><M-l>\\y')
  t.equal(vim.fn.getreg('"'), '12')
end

function cases.cut_and_paste_shift_nothing()
  t.open({ '12 #', '34 #' })
  t.type('<C-v>jl"a\\x')
  t.equal(t.lines(), { '   #', '   #' })
  t.equal({ vim.fn.getreg('a'), vim.fn.getreg('"') }, { '12\n34', '12\n34' })
  t.type('ylj7|"a\\p')
  t.equal(t.lines(), { '   #', '   #  12', '      34' })
  t.type('<M-h><Esc>')
  t.equal(t.lines(), { '   #', '   # 12', '     34' })
  t.type('uu')
  t.equal(t.lines(), { '   #', '   #' })
  t.type('"z\\p')
  t.await_line('Register z is empty')
end

function cases.a_paste_below_the_text_adds_no_blank_row()
  t.open({ '1', '2' })
  vim.fn.setreg('a', { '7', '8', '9' }, 'b')
  t.type('G3|"a\\p<Esc>')
  t.equal(t.lines(), { '1', '2 7', '  8', '  9' })
end

function cases.flipping_and_rotating_turn_the_mirrors()
  t.open({ '{> 7> $' })
  t.type('V\\f')
  t.equal(t.lines(), { '$ <7 <{' })
  t.type('\\f\\r')
  t.equal(t.lines(), { '{', 'v', '', '7', 'v', '', '$' })
  t.type('\\R')
  t.equal(t.lines()[1], '{> 7> $')
end

function cases.connecting_follows_the_order_of_the_selection()
  t.open({ 'i    7' })
  t.type('f7v0\\c')
  t.equal(t.lines(), { 'i   <7' })
  t.type('uf7v0:AlConnect beam<CR>')
  t.equal(t.lines(), { 'i   <7' })
  t.type('u0vf7\\c')
  t.equal({ t.lines(), vim.fn.mode() }, { { 'i>   7' }, 'n' })
end

function cases.a_rectangle_may_start_in_a_tab()
  t.open({ 'é\t1', '[😀]2' })
  t.type('ll<C-v>ll\\y')
  t.equal(vim.fn.getreg('"'), '  1')
  t.type('jf2v<M-l><M-l><M-k><Esc>')
  t.equal(t.lines(), { 'é   12', '[😀]' })
end

function cases.default_keys_yield_and_can_be_turned_off()
  vim.keymap.set('n', '\\r', 'x')
  t.edit({ '' })
  t.equal({ vim.fn.maparg('\\r', 'n'), vim.fn.maparg('\\d', 'n') }, { 'x', '<Plug>(AlDraw)' })
  vim.bo.filetype = 'text'
  t.equal(vim.fn.maparg('\\d', 'n'), '')
  vim.g.asciilaser_default_keys = false
  t.open({ '1' }, 'other.al')
  t.equal(vim.fn.maparg('\\d', 'n'), '')
  vim.keymap.set('x', 'L', '<Plug>(AlMove-right)')
  t.type('v2L')
  t.equal(t.lines(), { '  1' })
end

function cases.an_edit_waits_for_a_server_that_is_starting()
  vim.fn.writefile({ '{> 7> $' }, 'new.al')
  t.type(':edit new.al<CR>f7\\c')
  t.equal(t.lines(), { '{>  7> $' })
end

function cases.dot_repeats_a_column_edit_and_not_an_older_change()
  t.open({ 'gone', '{> 7> $' })
  t.type('ddf72\\c.')
  t.equal(t.lines(), { '{>     7> $' })
  t.type('u3.')
  t.equal(t.lines(), { '{>      7> $' })
  t.type(':AlDeleteColumn<CR>.')
  t.equal(t.lines(), { '{>    7> $' })
  t.type('x.')
  t.equal(t.lines(), { '{>  7> $' })
end

function cases.dot_repeats_on_the_same_rectangle_or_one_of_its_size()
  t.open({ '12', '34', '56', '78' })
  t.type('<C-v>jl<M-l><Esc>..')
  t.equal(t.lines(), { '   12', '   34', '56', '78' })
  t.type('3G0.')
  t.equal(t.lines(), { '   12', '   34', ' 56', ' 78' })
  t.type('vl\\xj.')
  t.equal({ t.lines(), vim.fn.getreg('"') }, { { '   12', '   34', '', '' }, '78' })
  t.type('\\p<Esc>k9|.')
  t.equal(t.lines(), { '   12', '   34', '        78', ' 78' })
end

function cases.dot_repeats_a_connection_and_only_on_a_board()
  t.open({ '1    i', '', '2    d' })
  t.type('vfi\\cG0.')
  t.equal(t.lines(), { '1>   i', '', '2>   d' })
  t.edit({ 'words' }, 'notes.txt')
  t.type('.')
  t.await_line('needs a board')
end

return cases
